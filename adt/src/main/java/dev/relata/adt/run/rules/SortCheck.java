package dev.relata.adt.run.rules;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Op;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Refuses an argument of a relation from Java that becomes no value of its column's sort, before any operation meets it. */
final class SortCheck extends Watcher {
    private final Term<?> argument;
    private final Instance sort;
    private final Op relation;

    private SortCheck(Term<?> argument, Instance sort, Op relation) {
        this.argument = argument;
        this.sort = sort;
        this.relation = relation;
    }

    /** What is ground before the call comes from the theory, and needs no check. */
    static Goal of(Term<?> argument, Term<?> sort, Op relation) {
        Instance instance = Instance.of(sort);
        return new Form.Primitive(
                (machine, terms) ->
                        terms[0].isGround() || new SortCheck(terms[0], instance, relation).check(machine.store),
                List.of(argument));
    }

    private boolean check(Store store) {
        Term<?> value = Cell.resolve(argument);
        if (!value.isGround()) {
            store.watch((Cell) value.variables().get(0), this);
        } else if (!value.equals(JavaValues.encode(value, sort))) {
            throw new UnsupportedGoalException("the relation " + relation.declaration + " gave " + value.toString(4, 20)
                    + ", which is no value of " + sort.type);
        }
        return true;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        return check(store);
    }

    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return true;
    }
}
