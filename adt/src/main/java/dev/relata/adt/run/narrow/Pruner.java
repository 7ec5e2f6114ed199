package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.Store;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a {@link SizeCheck} is worth its cost. It goes by steps, and so does the same on every run.
 *
 * <ol>
 *   <li>A short search gets no check, and loads nothing for one.
 *   <li>A longer one is sampled, ever more seldom, and no branch is ended. One that would end anyway keeps its order and its speed.
 *   <li>Once many samples in a row are of branches without an answer, those are ended, and each pays for a few more checks.
 * </ol>
 *
 * <p>So a search ends if only finitely many of its branches pass the check: in time every sample fails it.
 */
final class Pruner {
    private static final long FIRST_CHECK = 40_000;

    /** So many splits that leave a known result as it was bring the first check forward. */
    private static final int STALLS_BEFORE_CHECK = 128;

    /** Branches are ended after so many samples in a row without an answer, which are so many steps apart. */
    private static final int EVIDENCE = 16;

    private static final int STEPS_PER_SAMPLE = 100;

    /** A sample counts so many times after those stalls, or after as many assumptions in one settling. */
    private static final int SUSPECT_SAMPLE = 8;

    /** One counts once more for so much work, since a branch that has grown large in vain is no near miss. */
    private static final int WORK_PER_SAMPLE = 1024;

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
    private long evidence;
    private boolean isPruning;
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
        return isDue() && ends(Chain.in(entries), stalls);
    }

    /** The same, before a call that is running takes the only case left, as the latest of so many in this settling. */
    boolean endsAtAssumption(Call running, int assumptions) {
        return assumptions % ASSUMPTIONS_PER_CHECK == 0
                && isDue()
                && ends(new Chain<>(running, Chain.in(entries)), Math.max(stalls, assumptions));
    }

    private boolean isDue() {
        return checksPaid > 0 || store.meter().steps() >= nextCheck;
    }

    private boolean ends(@Nullable Chain<Call> calls, long suspicion) {
        if (check == null) {
            check = new SizeCheck(store);
        }
        boolean isRefuted = check.refutes(calls);
        long weight = (suspicion < STALLS_BEFORE_CHECK ? 1 : SUSPECT_SAMPLE) + check.work / WORK_PER_SAMPLE;
        evidence = isRefuted ? evidence + weight : 0;
        isPruning |= evidence >= EVIDENCE;
        if (isRefuted && isPruning) {
            checksPaid = Math.min(MOST_CHECKS_PAID, checksPaid + CHECKS_PER_REFUTATION);
            patience = LEAST_PATIENCE;
            return true;
        } else if (checksPaid > 0) {
            checksPaid--;
        } else if (!isRefuted) {
            patience = Math.min(MOST_PATIENCE, 2 * patience);
        }
        nextCheck = store.meter().steps() + (isRefuted ? STEPS_PER_SAMPLE : patience * check.work);
        return false;
    }
}
