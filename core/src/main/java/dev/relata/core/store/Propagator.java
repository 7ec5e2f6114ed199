package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A constraint that lives until it retires, and runs from a queue, once for any number of changes. One that is still
 * live when an answer is given shows in that answer, even if it is about hidden variables.
 */
public abstract class Propagator extends Watcher {
    final Cell retired;
    private final boolean watchesRestrictions;
    boolean queued;

    /** With {@code watchesRestrictions}, it also runs when a watched variable's set of values shrinks. */
    protected Propagator(Store store, boolean watchesRestrictions) {
        this.retired = store.newCell();
        this.watchesRestrictions = watchesRestrictions;
    }

    /** Draws conclusions; false on a contradiction. */
    protected abstract boolean propagate(Store store);

    /** Draws the conclusions that cost too much for every run; false on a contradiction. */
    protected boolean tighten(Store store) {
        return true;
    }

    /** The unbound variables whose values would decide it by propagation alone. */
    public List<Cell> unknowns() {
        return List.of();
    }

    /** What remains of a live constraint. */
    public abstract Residual residual();

    /** Whether the constraint still has work to do in this branch. */
    public final boolean isLive() {
        return retired.state == null;
    }

    /** Ends the constraint in this branch; true, for use as the result of {@link #propagate}. */
    protected final boolean retire(Store store) {
        store.set(retired, true);
        return true;
    }

    /** Whether to run again because a watched variable's set of values shrank. */
    protected boolean wantsNarrowing(Store store) {
        return watchesRestrictions;
    }

    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return !isLive();
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        store.schedule(this);
        return true;
    }
}
