package dev.relata.proofs.smt.sat;

import com.carrotsearch.hppc.IntArrayList;
import dev.relata.proofs.trusted.refutation.Justification;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Every clause that a solver was given or has derived, as numbered steps. A step's parents have lower numbers. */
public final class ProofLog {
    private static final int[] NONE = {};

    /** Why a step holds, unless it is a lemma, whose reason is a {@link Justification}. */
    public enum Reason {
        HYPOTHESIS,
        ASSUMPTION,
        RESOLUTION,
        DUPLICATES
    }

    private final List<Object> reasons = new ArrayList<>();
    private final List<int[]> conclusions = new ArrayList<>();
    private final List<int[]> parents = new ArrayList<>();
    /** The steps of the given clauses, in order. */
    public final IntArrayList hypotheses = new IntArrayList();

    /** The arrays become the log's own. */
    public int add(Object reason, int[] conclusion, int[] premises) {
        reasons.add(reason);
        conclusions.add(conclusion);
        parents.add(premises);
        return reasons.size() - 1;
    }

    public int hypothesis(int... clause) {
        hypotheses.add(reasons.size());
        return add(Reason.HYPOTHESIS, clause, NONE);
    }

    int assumption(int literal) {
        return add(Reason.ASSUMPTION, new int[] {literal}, NONE);
    }

    public int lemma(int[] clause, Justification why) {
        return add(why, clause, NONE);
    }

    public Object reason(int step) {
        return reasons.get(step);
    }

    public int[] conclusion(int step) {
        return conclusions.get(step);
    }

    public int[] parents(int step) {
        return parents.get(step);
    }

    public boolean isLeaf(int step) {
        return parents(step).length == 0;
    }

    /** A step and those that it rests on, in ascending order. */
    public int[] ancestry(int root) {
        BitSet needed = new BitSet();
        needed.set(root);
        for (int step = root; step >= 0; step = needed.previousSetBit(step - 1)) {
            for (int parent : parents(step)) {
                needed.set(parent);
            }
        }
        int[] steps = new int[needed.cardinality()];
        for (int i = 0, step = needed.nextSetBit(0); step >= 0; step = needed.nextSetBit(step + 1)) {
            steps[i++] = step;
        }
        return steps;
    }

    /** What a step's parents are numbered as. */
    public int[] renumberedParents(int step, int[] numbers) {
        int[] premises = parents(step).clone();
        for (int i = 0; i < premises.length; i++) {
            premises[i] = numbers[premises[i]];
        }
        return premises;
    }
}
