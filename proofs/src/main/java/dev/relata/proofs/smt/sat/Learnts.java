package dev.relata.proofs.smt.sat;

import static dev.relata.proofs.smt.sat.Assignment.ACTIVITY;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;
import java.util.List;

/** The learnt clauses. When there are too many, the half that was least active in recent conflicts is forgotten. */
final class Learnts {
    /** The activity field of a given clause. A learnt one has the bits of a positive float there. */
    static final int GIVEN = -1;

    private static final int SMALLEST_BASE = 2000;
    private static final float DECAY = 0.999f;
    private static final float HIGHEST = 1e20f;

    final IntArrayList given = new IntArrayList();
    private final IntArrayList learnt = new IntArrayList();
    private final Assignment assignment;
    private float increment = 1;
    /** The limit, as a share of the given clauses; it grows by a tenth whenever the conflicts have by a half. */
    private double share = 1.0 / 3;

    private double nextGrowth = 100;
    private long conflicts;

    Learnts(Assignment assignment) {
        this.assignment = assignment;
    }

    int add(IntArrayList literals, int step) {
        int clause = assignment.attach(literals.buffer, 0, literals.size(), step, Float.floatToRawIntBits(increment));
        learnt.add(clause);
        return clause;
    }

    void bump(int clause) {
        int[] memory = assignment.arena.buffer;
        if (memory[clause + ACTIVITY] >= 0) {
            memory[clause + ACTIVITY] =
                    Float.floatToRawIntBits(Float.intBitsToFloat(memory[clause + ACTIVITY]) + increment);
        }
    }

    void countConflict() {
        increment /= DECAY;
        if (increment > HIGHEST) {
            int[] memory = assignment.arena.buffer;
            for (int i = 0; i < learnt.size(); i++) {
                int field = learnt.buffer[i] + ACTIVITY;
                memory[field] = Float.floatToRawIntBits(Float.intBitsToFloat(memory[field]) / HIGHEST);
            }
            increment /= HIGHEST;
        }
        if (++conflicts >= nextGrowth) {
            nextGrowth = 1.5 * nextGrowth + 100;
            share *= 1.1;
        }
    }

    void forgetIfTooMany() {
        if (learnt.size() - assignment.trailSize < share * Math.max(given.size(), SMALLEST_BASE)) {
            return;
        }
        int[] memory = assignment.arena.buffer;
        long[] byActivity = new long[learnt.size()];
        Arrays.setAll(byActivity, i -> ((long) memory[learnt.buffer[i] + ACTIVITY] << 32) | learnt.buffer[i]);
        Arrays.sort(byActivity);
        learnt.elementsCount = 0;
        for (int i = byActivity.length - 1; i >= 0; i--) {
            int clause = (int) byActivity[i];
            if (memory[clause] == 2) {
                // Kept for good, so it must not count towards the limit.
                memory[clause + ACTIVITY] = GIVEN;
                given.add(clause);
            } else if (2 * i >= byActivity.length || assignment.isReason(clause)) {
                learnt.add(clause);
            }
        }
        assignment.retain(List.of(given, learnt));
    }
}
