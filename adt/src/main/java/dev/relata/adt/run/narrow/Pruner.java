package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a {@link SizeCheck} is worth its cost. A short search gets none, and loads nothing for it. A longer one is
 * checked ever more seldom while that ends no branch, but each branch that is ended pays for a few checks at once. So a
 * search ends if only finitely many of its branches pass the check. It goes by steps, and so does the same on every run.
 */
final class Pruner {
    private static final long FIRST_CHECK = 40_000;
    private static final int STALLS_BEFORE_CHECK = 128;
    private static final int LEAST_PATIENCE = 2;
    private static final int MOST_PATIENCE = 128;
    private static final int CHECKS_PER_REFUTATION = 8;
    private static final int MOST_CHECKS_PAID = 256;
    private static final int MOST_ENTRIES = 32;

    /** A call may take the only case that is left for ever, and never come to a split. */
    private static final int ASSUMPTIONS_PER_CHECK = 8;

    private final Store store;

    /** Holds the branch's first calls, but for recursive ones. A call's law still bounds what it has been unfolded to. */
    private final Cell entries;

    private final Cell entryCount;
    private @Nullable SizeCheck check;
    private long nextCheck;
    private int checksPaid;
    private long stalls;

    /** The steps until the next check that is not paid for, as a multiple of the last one's work. */
    private int patience = LEAST_PATIENCE;

    Pruner(Store store) {
        this.store = store;
        this.entries = store.newSharedCell();
        this.entryCount = store.newSharedCell();
        this.nextCheck = store.meter().steps() + FIRST_CHECK;
    }

    void noteStart(Call call) {
        Op op = call.chart.op;
        int count = entryCount.content() instanceof Integer earlier ? earlier : 0;
        if (count < MOST_ENTRIES && !call.origin.isRecursive() && op.isNamed() && Lifted.behind(op) == null) {
            store.set(entryCount, count + 1);
            store.set(entries, new Chain<>(call, Chain.in(entries)));
        }
    }

    /** A recursion that is split again with all of its result still to give, as with an accumulator, may well go on for ever. */
    void noteUnguidedSplit(Call call) {
        if (!Prelude.BOOL_SORT.equals(call.chart.op.declaration.result) && ++stalls == STALLS_BEFORE_CHECK) {
            nextCheck = 0;
        }
    }

    /** Whether the branch is seen to have no answer, when all its calls wait. */
    boolean endsAtSplit() {
        return isDue() && refutes(Chain.in(entries));
    }

    /** The same, before a call that is running takes the only case left, as the latest of so many in this settling. */
    boolean endsAtAssumption(Call running, int assumptions) {
        return assumptions % ASSUMPTIONS_PER_CHECK == 0 && isDue() && refutes(new Chain<>(running, Chain.in(entries)));
    }

    private boolean isDue() {
        return checksPaid > 0 || store.meter().steps() >= nextCheck;
    }

    private boolean refutes(@Nullable Chain<Call> calls) {
        if (check == null) {
            check = new SizeCheck(store);
        }
        if (check.refutes(calls)) {
            checksPaid = Math.min(MOST_CHECKS_PAID, checksPaid + CHECKS_PER_REFUTATION);
            patience = LEAST_PATIENCE;
            return true;
        } else if (checksPaid > 0) {
            checksPaid--;
        } else {
            patience = Math.min(MOST_PATIENCE, 2 * patience);
        }
        nextCheck = store.meter().steps() + patience * check.work;
        return false;
    }
}
