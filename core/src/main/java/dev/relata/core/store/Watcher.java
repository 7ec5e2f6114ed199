package dev.relata.core.store;

import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A constraint that waits for a variable to be bound. */
public abstract class Watcher {
    /** For subclasses. */
    protected Watcher() {}

    /**
     * Reacts to the binding of a watched variable, perhaps to another variable. The watcher is not carried over.
     *
     * @return false if the constraint now fails
     */
    protected abstract boolean wake(Store store, Cell bound);

    /** Tells the restriction that a watched variable has just got what this constraint forbids; false on failure. */
    public boolean informRestriction(Store store, Cell cell) {
        return true;
    }

    /**
     * Writes down what it still demands of a watched variable, as resolved terms headed by a {@link KeptConstraint}. It
     * may leave out what some value of the variables that are not visible is sure to satisfy.
     *
     * @return false if it cannot be written down
     */
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return false;
    }

    /** The unbound variables that {@link #keep} would write down if all were visible, besides a watched one. */
    protected List<Var<?>> mentions(Store store) {
        return List.of();
    }

    /** Whether a watched variable stands for the result of a computation that still waits for its inputs. */
    public boolean computes(Cell cell) {
        return false;
    }
}
