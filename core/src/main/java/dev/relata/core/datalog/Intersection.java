package dev.relata.core.datalog;

import dev.relata.core.rows.RowIndex;
import java.util.Arrays;

/**
 * Finds the values that several calls have in common. Each time, it goes through the call that has the fewest, and tests
 * the others. A rule whose calls form a cycle then does no work for pairs of rows that a third must reject.
 */
final class Intersection extends JoinLoop {
    /** A test looks at a random place in memory, and costs about as much as going through this many rows. */
    private static final int ROWS_PER_TEST = 8;

    private final Scan[] lists;
    private final JoinLoop[] tests;
    private final boolean needsOneRow;
    private int shortest;
    private boolean isDone;

    /** How many values have been gathered from the shortest list, and how many of those have been tried. */
    private int candidates;

    private int taken;
    private long[] filter = {};

    Intersection(Join join, JoinPlan.Loop loop) {
        super(join);
        int count = loop.conjuncts().size();
        this.lists = new Scan[count];
        this.tests = new JoinLoop[count];
        this.needsOneRow = loop.needsOneRow();
        for (int i = 0; i < count; i++) {
            lists[i] = (Scan)
                    JoinLoop.of(join, loop.conjuncts().get(i), loop.accesses().get(i));
            tests[i] =
                    JoinLoop.of(join, loop.conjuncts().get(i), loop.accesses().get(count + i));
        }
    }

    @Override
    void prepare() {
        for (int i = 0; i < lists.length; i++) {
            lists[i].prepare();
            tests[i].prepare();
        }
    }

    @Override
    void open() {
        isDone = false;
        shortest = 0;
        for (int i = 0; i < lists.length; i++) {
            lists[i].open();
            shortest = lists[i].remaining() < lists[shortest].remaining() ? i : shortest;
        }
        taken = 0;
        candidates = lists[shortest].canGather() ? lists[shortest].gather() : 0;
        for (Scan other : lists) {
            if (candidates > 0 && other.canGather() && other.remaining() / ROWS_PER_TEST < candidates) {
                keepThoseLike(other);
            }
        }
    }

    /** Drops most of the candidates that another list lacks, by a filter small enough for the processor's cache. */
    private void keepThoseLike(Scan other) {
        int count = other.gather();
        int words = Integer.highestOneBit(count + 1) * 2;
        filter = filter.length < words ? new long[words] : filter;
        Arrays.fill(filter, 0, words, 0);
        int shift = Math.max(0, Integer.numberOfLeadingZeros(words - 1) - 6);
        for (int i = 0; i < count; i++) {
            int bit = RowIndex.mix(0, other.gathered[i]) >>> shift;
            filter[bit >>> 6] |= 1L << bit;
        }
        int[] codes = lists[shortest].gathered;
        int kept = 0;
        for (int i = 0; i < candidates; i++) {
            int bit = RowIndex.mix(0, codes[i]) >>> shift;
            codes[kept] = codes[i];
            kept += (int) (filter[bit >>> 6] >>> bit) & 1;
        }
        candidates = kept;
    }

    @Override
    boolean next() {
        while (!isDone && nextCandidate()) {
            if (passesOthers()) {
                isDone = needsOneRow;
                return true;
            }
            join.work++;
        }
        return false;
    }

    private boolean nextCandidate() {
        Scan list = lists[shortest];
        if (taken < candidates) {
            join.values[list.access.slots[list.access.giving[0]]] = list.gathered[taken++];
            return true;
        }
        return list.next();
    }

    private boolean passesOthers() {
        for (int i = 0; i < tests.length; i++) {
            if (i != shortest) {
                tests[i].open();
                if (!tests[i].next()) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    boolean becomeReadOnly() {
        boolean can = true;
        for (int i = 0; i < lists.length; i++) {
            can = can && lists[i].becomeReadOnly() && tests[i].becomeReadOnly();
        }
        return can;
    }
}
