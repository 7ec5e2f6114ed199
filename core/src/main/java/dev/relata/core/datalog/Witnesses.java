package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * For each row of a table, the instance of a rule that first gave it. The rows of its premises were there before it, so
 * following witnesses always ends.
 */
final class Witnesses {
    static final class Witness {
        final Fixpoint fixpoint;
        final Program.Production production;

        /** The code in each of the rule's slots. */
        final int[] values;

        @Nullable
        Term<?> step;

        Witness(Fixpoint fixpoint, Program.Production production, int[] values) {
            this.fixpoint = fixpoint;
            this.production = production;
            this.values = values;
        }

        /** Null for a given row. */
        @Nullable
        Witness of(Conjunct premise) {
            int[] row = Slots.toArray(premise.slots());
            for (int column = 0; column < row.length; column++) {
                row[column] = values[row[column]];
            }
            RowTable table = premise instanceof Program.Reads reads
                    ? fixpoint.table(reads.table())
                    : premise instanceof Program.Asks asks
                            ? fixpoint.workspace.fixpointOf(asks.program()).results
                            : null;
            return table == null ? null : requireNonNull(table.witnesses).byRow.get(table.numberOf(row));
        }

        List<Term<?>> terms(List<Integer> slots) {
            List<Term<?>> terms = new ArrayList<>();
            for (int slot : slots) {
                terms.add(production.term(slot, values, fixpoint.workspace));
            }
            return terms;
        }
    }

    final List<Witness> byRow = new ArrayList<>();

    /** That of the row that is being offered to the table. */
    @Nullable
    Witness offered;

    /**
     * A row's derivation. A relation may have several tables, so each judgement gets the first of its derivations to be
     * finished, which cannot hold another.
     */
    Term<?> derivationOf(int row, StepMaker maker, Workspace workspace) {
        Deque<Witness> open = new ArrayDeque<>();
        open.push(byRow.get(row));
        while (!open.isEmpty()) {
            workspace.meter.step();
            Witness witness = open.getFirst();
            int before = open.size();
            List<Term<?>> premises = new ArrayList<>();
            for (Conjunct premise : witness.step == null ? witness.production.premises : List.<Conjunct>of()) {
                Witness below = witness.of(premise);
                if (below == null) {
                    premises.add(
                            maker.fact(((Conjunct.Holds) premise).relation().name, witness.terms(premise.slots())));
                } else if (below.step == null) {
                    open.push(below);
                } else {
                    premises.add(below.step);
                }
            }
            if (open.size() == before && open.pop().step == null) {
                witness.step = finished(witness, premises, maker, workspace);
            }
        }
        return requireNonNull(byRow.get(row).step);
    }

    private static Term<?> finished(Witness witness, List<Term<?>> premises, StepMaker maker, Workspace workspace) {
        Program.Production production = witness.production;
        FlatRelation relation = requireNonNull(production.table.relation);
        List<Term<?>> arguments = witness.terms(production.head);
        Term<?> step = maker.step(relation.name, arguments, production.rule.name(), premises);
        return requireNonNullElse(workspace.steps.putIfAbsent(List.of(relation, arguments), step), step);
    }
}
