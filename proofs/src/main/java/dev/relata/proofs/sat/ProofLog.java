package dev.relata.proofs.sat;

import com.carrotsearch.hppc.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/** Every clause that a solver was given or has derived, as numbered steps. A step's parents have lower numbers. */
final class ProofLog {
    private static final int[] NONE = {};

    private final List<Resolution.Rule> rules = new ArrayList<>();
    private final List<int[]> conclusions = new ArrayList<>();
    private final List<int[]> parents = new ArrayList<>();
    /** The steps of the given clauses, in order. */
    final IntArrayList hypotheses = new IntArrayList();

    /** The arrays become the log's own. */
    int add(Resolution.Rule rule, int[] conclusion, int[] premises) {
        rules.add(rule);
        conclusions.add(conclusion);
        parents.add(premises);
        return rules.size() - 1;
    }

    int hypothesis(int[] clause) {
        hypotheses.add(rules.size());
        return add(Resolution.Rule.HYPOTHESIS, clause, NONE);
    }

    int assumption(int literal) {
        return add(Resolution.Rule.ASSUMPTION, new int[] {literal}, NONE);
    }

    Resolution.Rule rule(int step) {
        return rules.get(step);
    }

    int[] conclusion(int step) {
        return conclusions.get(step);
    }

    int[] parents(int step) {
        return parents.get(step);
    }

    /** A step and those that it rests on, in ascending order. */
    int[] ancestry(int root) {
        BitSet needed = new BitSet();
        needed.set(root);
        for (int step = root; step >= 0; step = needed.previousSetBit(step - 1)) {
            for (int parent : parents(step)) {
                needed.set(parent);
            }
        }
        return needed.stream().toArray();
    }
}
