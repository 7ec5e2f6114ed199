package dev.relata.proofs.smt.sat;

import com.carrotsearch.hppc.IntHashSet;
import java.util.stream.IntStream;

/** Rewrites a proof so that each resolution has two parents, and duplicate literals go in steps of their own. */
public final class BinarySteps {
    public final ProofLog log = new ProofLog();

    /** The new step with the conclusion of an old one, or with a part of that. */
    public int copy(ProofLog old, int root) {
        int[] images = new int[root + 1];
        for (int step : old.ancestry(root)) {
            int[] parents = old.renumberedParents(step, images);
            images[step] =
                    parents.length == 0 ? log.add(old.reason(step), old.conclusion(step), parents) : chain(parents);
        }
        return images[root];
    }

    private int chain(int[] parents) {
        int current = distinct(parents[parents.length - 1]);
        for (int i = parents.length - 2; i >= 0; i--) {
            int[] clause = log.conclusion(current);
            int[] other = log.conclusion(parents[i]);
            IntHashSet present = IntHashSet.from(clause);
            int pivot = IntStream.of(other)
                    .filter(literal -> present.contains(-literal))
                    .findFirst()
                    .orElse(0);
            if (pivot != 0) {
                int[] resolvent = IntStream.concat(
                                IntStream.of(clause).filter(literal -> literal != -pivot),
                                IntStream.of(other).filter(literal -> literal != pivot))
                        .toArray();
                current = distinct(log.add(ProofLog.Reason.RESOLUTION, resolvent, new int[] {parents[i], current}));
            }
        }
        return current;
    }

    private int distinct(int step) {
        int[] once = IntStream.of(log.conclusion(step)).distinct().toArray();
        return once.length == log.conclusion(step).length
                ? step
                : log.add(ProofLog.Reason.DUPLICATES, once, new int[] {step});
    }
}
