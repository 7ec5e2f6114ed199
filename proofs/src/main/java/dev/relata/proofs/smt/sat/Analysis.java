package dev.relata.proofs.smt.sat;

import static dev.relata.proofs.smt.sat.Assignment.HEADER;
import static dev.relata.proofs.smt.sat.Assignment.NO_CLAUSE;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** Turns a conflict into the clause of its first unique implication point, without the literals that the rest imply. */
final class Analysis {
    private static final byte IMPLIED = 1;
    private static final byte NOT_IMPLIED = 2;
    private static final int DEEPEST = 200;

    /** The literal to assert comes first, and one of the highest other level second. */
    final IntArrayList learnt = new IntArrayList();

    private final Assignment assignment;
    private final DecisionOrder order;
    private final Learnts learnts;
    private final IntArrayList marked = new IntArrayList();
    private byte[] marks = {};

    Analysis(Assignment assignment, DecisionOrder order, Learnts learnts) {
        this.assignment = assignment;
        this.order = order;
        this.learnts = learnts;
    }

    void grow(int capacity) {
        marks = Arrays.copyOf(marks, capacity);
    }

    /** Fills {@link #learnt}, and gives the level at which it propagates. */
    int analyse(int conflict) {
        resolve(conflict);
        minimise();
        int[] literals = learnt.buffer;
        for (int i = 2; i < learnt.size(); i++) {
            if (assignment.levels[literals[i] >> 1] > assignment.levels[literals[1] >> 1]) {
                int higher = literals[i];
                literals[i] = literals[1];
                literals[1] = higher;
            }
        }
        return learnt.size() == 1 ? 0 : assignment.levels[literals[1] >> 1];
    }

    private void resolve(int conflict) {
        int[] levels = assignment.levels;
        int level = assignment.level();
        learnt.elementsCount = 0;
        learnt.add(0);
        int open = 0;
        int place = assignment.trailSize;
        int clause = conflict;
        do {
            int[] memory = assignment.arena.buffer;
            learnts.bump(clause);
            for (int at = clause + HEADER, end = at + memory[clause]; at < end; at++) {
                int variable = memory[at] >> 1;
                if (marks[variable] == 0 && levels[variable] > 0) {
                    mark(variable, IMPLIED);
                    order.bump(variable);
                    if (levels[variable] == level) {
                        open++;
                    } else {
                        learnt.add(memory[at]);
                    }
                }
            }
            do {
                place--;
            } while (marks[assignment.trail[place] >> 1] == 0);
            clause = open > 1 ? assignment.reasonOf(assignment.trail[place] >> 1) : NO_CLAUSE;
        } while (--open > 0);
        learnt.buffer[0] = assignment.trail[place] ^ 1;
    }

    private void minimise() {
        long levelBits = 0;
        for (int i = 1; i < learnt.size(); i++) {
            levelBits |= 1L << assignment.levels[learnt.buffer[i] >> 1];
        }
        int kept = 1;
        for (int i = 1; i < learnt.size(); i++) {
            if (!isImplied(learnt.buffer[i] >> 1, levelBits, 0)) {
                learnt.buffer[kept++] = learnt.buffer[i];
            }
        }
        learnt.elementsCount = kept;
        for (int i = 0; i < marked.size(); i++) {
            marks[marked.buffer[i]] = 0;
        }
        marked.elementsCount = 0;
    }

    /** Only a variable on a level that the clause mentions can be implied by it. */
    private boolean isImplied(int variable, long levelBits, int depth) {
        int reason = assignment.reasons[variable];
        if (reason < 0 || depth > DEEPEST || ((1L << assignment.levels[variable]) & levelBits) == 0) {
            return false;
        }
        int[] memory = assignment.arena.buffer;
        for (int at = reason + HEADER + 1, end = reason + HEADER + memory[reason]; at < end; at++) {
            int cause = memory[at] >> 1;
            if (marks[cause] == 0 && assignment.levels[cause] > 0) {
                mark(cause, isImplied(cause, levelBits, depth + 1) ? IMPLIED : NOT_IMPLIED);
            }
            if (marks[cause] == NOT_IMPLIED) {
                return false;
            }
        }
        return true;
    }

    private void mark(int variable, byte mark) {
        marks[variable] = mark;
        marked.add(variable);
    }
}
