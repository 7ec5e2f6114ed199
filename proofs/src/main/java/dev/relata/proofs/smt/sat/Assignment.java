package dev.relata.proofs.smt.sat;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The clauses, the trail of true literals, and unit propagation with two watches to a clause. Here a literal is twice
 * its variable, plus one if it is negative. A clause is the place of its header in one array; its first two literals
 * are watched, and the first is the one that it implies.
 */
final class Assignment {
    static final int NO_CLAUSE = -1;
    /** The reason of a literal that the extension implied, and has not yet been asked to explain. */
    static final int DEFERRED = -2;
    /** The activity field of a lemma that is kept only while it is a reason. */
    static final int UNWATCHED = -2;

    static final int STEP = 1;
    static final int ACTIVITY = 2;
    static final int HEADER = 3;

    IntArrayList arena = new IntArrayList();
    /** By literal: 1 for true, -1 for false. */
    byte[] values = new byte[0];

    int[] levels = {};
    int[] reasons = {};
    int[] places = {};
    int[] trail = {};
    int trailSize;
    final IntArrayList levelStarts = new IntArrayList();

    /** By literal: pairs of a clause and another of its literals, which if true spares a visit to the clause. */
    private int[][] watches = {};

    private int[] watchSizes = {};
    private int propagated;

    private final ProofLog log;
    private final @Nullable Extension extension;

    Assignment(ProofLog log, @Nullable Extension extension) {
        this.log = log;
        this.extension = extension;
    }

    static int inner(int literal) {
        return literal > 0 ? 2 * literal : 1 - 2 * literal;
    }

    static int outer(int literal) {
        return (literal & 1) == 0 ? literal >> 1 : -(literal >> 1);
    }

    void grow(int capacity) {
        int known = watches.length;
        values = Arrays.copyOf(values, 2 * capacity);
        watchSizes = Arrays.copyOf(watchSizes, 2 * capacity);
        watches = Arrays.copyOf(watches, 2 * capacity);
        Arrays.fill(watches, known, watches.length, new int[0]);
        levels = Arrays.copyOf(levels, capacity);
        reasons = Arrays.copyOf(reasons, capacity);
        places = Arrays.copyOf(places, capacity);
        trail = Arrays.copyOf(trail, capacity);
    }

    int level() {
        return levelStarts.size();
    }

    /** Stores a clause of at least two literals. */
    int attach(int[] literals, int from, int size, int step, int activity) {
        int clause = arena.size();
        arena.add(size, step, activity);
        arena.add(literals, from, size);
        watch(literals[from], clause, literals[from + 1]);
        watch(literals[from + 1], clause, literals[from]);
        return clause;
    }

    int storeUnwatched(int step) {
        int clause = arena.size();
        arena.add(log.conclusion(step).length, step, UNWATCHED);
        for (int literal : log.conclusion(step)) {
            arena.add(inner(literal));
        }
        return clause;
    }

    /** The clause that implied a variable's value, if one did. The arena's buffer may move. */
    int reasonOf(int variable) {
        if (reasons[variable] == DEFERRED) {
            reasons[variable] = storeUnwatched(requireNonNull(extension).explain(outer(trail[places[variable]])));
        }
        return reasons[variable];
    }

    boolean isReason(int clause) {
        int first = arena.buffer[clause + HEADER];
        return values[first] > 0 && reasons[first >> 1] == clause;
    }

    /** Keeps only the clauses in the lists, which then hold their new places. */
    void retain(List<IntArrayList> lists) {
        int[] old = arena.buffer;
        arena = new IntArrayList(arena.size());
        Arrays.fill(watchSizes, 0);
        for (IntArrayList list : lists) {
            for (int i = 0; i < list.size(); i++) {
                int clause = list.buffer[i];
                list.buffer[i] = attach(old, clause + HEADER, old[clause], old[clause + STEP], old[clause + ACTIVITY]);
                old[clause + STEP] = list.buffer[i];
            }
        }
        for (int i = 0; i < trailSize; i++) {
            int reason = reasons[trail[i] >> 1];
            reasons[trail[i] >> 1] =
                    reason < 0 ? reason : old[reason + ACTIVITY] == UNWATCHED ? DEFERRED : old[reason + STEP];
        }
    }

    private void watch(int literal, int clause, int blocker) {
        int size = watchSizes[literal];
        int[] list = watches[literal];
        if (size == list.length) {
            list = Arrays.copyOf(list, 2 * size + 4);
            watches[literal] = list;
        }
        list[size] = clause;
        list[size + 1] = blocker;
        watchSizes[literal] = size + 2;
    }

    void assign(int literal, int reason) {
        values[literal] = 1;
        values[literal ^ 1] = -1;
        levels[literal >> 1] = level();
        reasons[literal >> 1] = reason;
        places[literal >> 1] = trailSize;
        trail[trailSize++] = literal;
    }

    /** A clause that has become false, if one has. */
    int propagate() {
        int conflict = NO_CLAUSE;
        while (propagated < trailSize && conflict == NO_CLAUSE) {
            conflict = visitWatchers(trail[propagated++] ^ 1);
        }
        return conflict;
    }

    private int visitWatchers(int falsified) {
        byte[] value = values;
        int[] memory = arena.buffer;
        int[] list = watches[falsified];
        int size = watchSizes[falsified];
        int kept = 0;
        int next = 0;
        while (next < size) {
            int clause = list[next];
            int blocker = list[next + 1];
            next += 2;
            if (value[blocker] <= 0) {
                int start = clause + HEADER;
                blocker = memory[start] ^ memory[start + 1] ^ falsified;
                if (value[blocker] <= 0) {
                    int end = start + memory[clause];
                    int at = start + 2;
                    while (at < end && value[memory[at]] < 0) {
                        at++;
                    }
                    memory[start] = blocker;
                    if (at < end) {
                        memory[start + 1] = memory[at];
                        memory[at] = falsified;
                        watch(memory[start + 1], clause, blocker);
                        continue;
                    }
                    memory[start + 1] = falsified;
                    if (value[blocker] < 0) {
                        System.arraycopy(list, next - 2, list, kept, size - next + 2);
                        watchSizes[falsified] = kept + size - next + 2;
                        return clause;
                    }
                    assign(blocker, clause);
                }
            }
            list[kept] = clause;
            list[kept + 1] = blocker;
            kept += 2;
        }
        watchSizes[falsified] = kept;
        return NO_CLAUSE;
    }

    /** Undoes the levels above this one, and gives their literals back to the order. */
    void backtrack(int level, DecisionOrder order) {
        if (level < level()) {
            while (trailSize > levelStarts.buffer[level]) {
                int literal = trail[--trailSize];
                values[literal] = 0;
                values[literal ^ 1] = 0;
                order.release(literal);
            }
            propagated = trailSize;
            levelStarts.elementsCount = level;
        }
    }
}
