package dev.relata.proofs.smt.sat;

import static dev.relata.proofs.smt.sat.Assignment.HEADER;
import static dev.relata.proofs.smt.sat.Assignment.NO_CLAUSE;
import static dev.relata.proofs.smt.sat.Assignment.STEP;

import com.carrotsearch.hppc.IntArrayList;
import java.util.Arrays;

/** Logs why a clause follows: the reasons between its negation and a false clause, in the order of the trail. */
final class Justifier {
    private final Assignment assignment;
    private final ProofLog log;
    private final IntArrayList met = new IntArrayList();
    private boolean[] isMet = {};
    /** By variable, the step of its value at level 0. */
    private int[] units = {};

    private int settled;

    Justifier(Assignment assignment, ProofLog log) {
        this.assignment = assignment;
        this.log = log;
    }

    void grow(int capacity) {
        isMet = Arrays.copyOf(isMet, capacity);
        units = Arrays.copyOf(units, capacity);
    }

    /** Makes a literal true at level 0, by a step that concludes it. */
    void fix(int literal, int step) {
        assignment.assign(literal, NO_CLAUSE);
        units[literal >> 1] = step;
    }

    int unitOf(int variable) {
        return units[variable];
    }

    /** At level 0: gives each propagated literal a step of its own, which frees its reason. */
    void settleUnits() {
        for (; settled < assignment.trailSize; settled++) {
            int literal = assignment.trail[settled];
            int reason = assignment.reasonOf(literal >> 1);
            if (reason != NO_CLAUSE) {
                units[literal >> 1] = fromClause(new int[] {literal}, 1, reason);
                assignment.reasons[literal >> 1] = NO_CLAUSE;
            }
        }
    }

    int fromClause(int[] conclusion, int size, int conflict) {
        int[] memory = assignment.arena.buffer;
        return derive(conclusion, size, memory, conflict + HEADER, memory[conflict], memory[conflict + STEP]);
    }

    /** From a step whose literals are false or in the conclusion. A decision that this reaches is an assumption. */
    int fromLiterals(int[] conclusion, int size, int[] literals, int step) {
        return derive(conclusion, size, literals, 0, literals.length, step);
    }

    private int derive(int[] conclusion, int size, int[] literals, int from, int count, int last) {
        int[] clause = new int[size];
        for (int i = 0; i < size; i++) {
            clause[i] = Assignment.outer(conclusion[i]);
        }
        meet(conclusion, 0, size);
        meet(literals, from, from + count);
        for (int i = size; i < met.size(); i++) {
            int reason = assignment.reasonOf(met.buffer[i]);
            int[] memory = assignment.arena.buffer;
            if (reason != NO_CLAUSE) {
                meet(memory, reason + HEADER + 1, reason + HEADER + memory[reason]);
            }
        }
        int between = met.size() - size;
        int[] premises = new int[between + 1];
        for (int i = 0; i < between; i++) {
            premises[i] = assignment.places[met.buffer[size + i]];
        }
        Arrays.sort(premises, 0, between);
        for (int i = 0; i < between; i++) {
            premises[i] = stepOf(assignment.trail[premises[i]]);
        }
        premises[between] = last;
        for (int i = 0; i < met.size(); i++) {
            isMet[met.buffer[i]] = false;
        }
        met.elementsCount = 0;
        return log.add(between == 0 ? ProofLog.Reason.DUPLICATES : ProofLog.Reason.RESOLUTION, clause, premises);
    }

    private int stepOf(int literal) {
        int reason = assignment.reasons[literal >> 1];
        if (reason != NO_CLAUSE) {
            return assignment.arena.buffer[reason + STEP];
        }
        return assignment.levels[literal >> 1] == 0 ? units[literal >> 1] : log.assumption(Assignment.outer(literal));
    }

    private void meet(int[] literals, int from, int to) {
        for (int at = from; at < to; at++) {
            if (!isMet[literals[at] >> 1]) {
                isMet[literals[at] >> 1] = true;
                met.add(literals[at] >> 1);
            }
        }
    }
}
