package dev.relata.core.machine;

import dev.relata.core.search.Residual;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/** A goal that waits for a term to be bound, or ground. It watches one variable at a time. */
public final class DelayedGoal extends Propagator {
    private final Machine machine;
    private final Term<?> term;
    private final Form.Until until;
    private final Block goal;
    private final Term<?>[] slots;
    /** Holds the parts of the term that are not known to be ground yet, so that none is searched twice. */
    private final Cell unchecked;

    DelayedGoal(Machine machine, Term<?> term, Form.Until until, Block goal, Term<?>[] slots) {
        super(machine.store, false);
        this.machine = machine;
        this.term = term;
        this.until = until;
        this.goal = goal;
        this.slots = slots;
        machine.hasDelayedGoals = true;
        this.unchecked = machine.store.newCell();
        machine.store.set(unchecked, new Chain<Term<?>>(term, null));
    }

    @Override
    protected boolean propagate(Store store) {
        Chain<Term<?>> parts = Chain.in(unchecked);
        while (parts != null) {
            Term<?> part = Cell.deref(parts.head());
            if (part instanceof Cell cell) {
                store.set(unchecked, parts);
                store.watch(cell, this);
                return true;
            }
            parts = parts.tail();
            if (until != Form.Until.BOUND) {
                for (Var<?> variable : part.variables()) {
                    parts = new Chain<>(variable, parts);
                }
            }
        }
        machine.wake(goal, slots);
        return retire(store);
    }

    @Override
    public Residual residual() {
        if (until == Form.Until.GROUND_FOR_NEGATION) {
            throw new UnsupportedGoalException("a negation was never decided: its variables, "
                    + Cell.resolve(term).toString(6, 40) + ", were not all bound when an answer was reached;"
                    + " bind them with another goal, or put fresh inside the not to say that there is no such value");
        }
        if (until == Form.Until.GROUND_OR_REFUSED) {
            throw new UnsupportedGoalException("a goal was never run, because "
                    + Cell.resolve(term).toString(6, 40) + " was not known when an answer was reached");
        }
        return new Residual("waiting", List.of(Cell.resolve(term)));
    }
}
