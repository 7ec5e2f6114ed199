package dev.relata.core.rows;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Machine;
import dev.relata.core.search.MissingFactsException;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** The procedure of a relation without rules: it has the rows that the data of the search gives it. */
public final class GivenRows implements RowSource {
    private final Definition relation;

    /** For the relation that the data knows by this definition. */
    public GivenRows(Definition relation) {
        this.relation = relation;
    }

    /** The relation's rows in a machine's data, if it has them. */
    public @Nullable RowSource in(Machine machine) {
        return (RowSource) machine.provisions.data().get(relation);
    }

    @Override
    public boolean isSet() {
        return true;
    }

    /** Without rows it is 0, so that a plan meets that fault early. */
    @Override
    public double estimate(Machine machine, long boundColumns) {
        RowSource source = in(machine);
        return source == null ? 0 : source.estimate(machine, boundColumns);
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        RowSource source = in(machine);
        if (source == null) {
            throw new MissingFactsException(relation.name());
        }
        return source.enter(machine, arguments);
    }
}
