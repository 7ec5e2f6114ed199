package dev.relata.core.ints;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A constraint over terms that are all integers. It is exact once they are fixed; before that it only prunes, and it
 * stops pruning when bounds keep creeping, as they would for ever on {@code x * x < x} over an unbounded range.
 */
abstract class IntPropagator extends Propagator {
    private static final int MOST_RUNS = 256;

    final Term<?>[] terms;
    private long settling = -1;
    private int runs;

    IntPropagator(Store store, Term<?>[] terms, boolean watchesBounds) {
        super(store, watchesBounds);
        this.terms = terms;
    }

    /** Makes the terms integers, and starts the constraint. */
    final boolean post(Store store) {
        for (Term<?> term : terms) {
            if (!Domain.all().impose(store, Cell.deref(term))) {
                return false;
            } else if (Cell.deref(term) instanceof Cell cell) {
                store.watch(cell, this);
            }
        }
        store.post(this);
        return true;
    }

    /** How often it has run since the store was last settled. */
    final int runs(Store store) {
        return settling == store.settlings() ? runs : 0;
    }

    abstract boolean prune(Store store);

    @Override
    protected final boolean propagate(Store store) {
        runs = runs(store) + 1;
        settling = store.settlings();
        store.meter().pace(terms.length);
        return prune(store);
    }

    @Override
    protected boolean wantsNarrowing(Store store) {
        return super.wantsNarrowing(store) && runs(store) < MOST_RUNS;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        if (isLive() && Cell.deref(bound) instanceof Cell alias) {
            store.watch(alias, this);
        }
        return super.wake(store, bound);
    }

    @Override
    public final List<Cell> unknowns() {
        List<Cell> unknowns = new ArrayList<>();
        for (Term<?> term : terms) {
            if (Cell.deref(term) instanceof Cell cell) {
                unknowns.add(cell);
            }
        }
        return unknowns;
    }

    static @Nullable Numeral<?> min(Term<?> dereferenced) {
        return dereferenced instanceof Numeral<?> value
                ? value
                : Domain.of(dereferenced).min();
    }

    static @Nullable Numeral<?> max(Term<?> dereferenced) {
        return dereferenced instanceof Numeral<?> value
                ? value
                : Domain.of(dereferenced).max();
    }
}
