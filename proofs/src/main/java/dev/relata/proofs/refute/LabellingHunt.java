package dev.relata.proofs.refute;

import dev.relata.core.search.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Solves for values that meet the premises and break the conclusion, depth first, by trying small values for whatever the
 * evaluation needs next. So it writes a machine's program as the machine runs, and solves a puzzle by backtracking.
 *
 * <p>No one choice of limits suits both, so several {@link Scale}s share the steps. Each starts again and again in a new order.
 */
final class LabellingHunt implements Hunt {
    private final Workload work;
    private final Suspects suspects;
    private final SplittableRandom random;

    /** For long runs over two or three numbers, for short ones over a few more, and for puzzles. */
    private final List<Scale> scales = new ArrayList<>(
            List.of(new Scale(2, 6, 16, 20_000), new Scale(4, 4, 7, 40_000), new Scale(32, 40, 40, 3_000_000)));

    /** Limits for searches, and how they have gone. */
    private static final class Scale {
        final int greatestNumber;
        final int greatestDepth;
        final long shortest;

        /** It grows past each depth that a search has exhausted. */
        int leastDepth;

        int searches;
        long credit;

        Scale(int greatestNumber, int leastDepth, int greatestDepth, long shortest) {
            this.greatestNumber = greatestNumber;
            this.leastDepth = leastDepth;
            this.greatestDepth = greatestDepth;
            this.shortest = shortest;
        }

        /** Lengths go as 1, 2, 1, 4, 1, 2, 1, 8, so that each gets the same share. */
        long nextLength() {
            return shortest * Integer.lowestOneBit(searches + 1);
        }

        boolean isExhausted() {
            return leastDepth > greatestDepth;
        }
    }

    LabellingHunt(Workload work, Suspects suspects, SplittableRandom random) {
        this.work = work;
        this.suspects = suspects;
        this.random = random;
    }

    @Override
    public Progress turn(long steps) {
        for (Scale scale : scales) {
            scale.credit += steps / scales.size();
            while (scale.credit >= scale.nextLength() && !scale.isExhausted()) {
                StopReason reason = search(scale);
                if (reason == StopReason.LIMIT || reason == StopReason.INCOMPLETE) {
                    return reason == StopReason.LIMIT ? Progress.FOUND : Progress.SPENT;
                }
            }
        }
        scales.removeIf(Scale::isExhausted);
        return scales.isEmpty() ? Progress.SPENT : Progress.OPEN;
    }

    private StopReason search(Scale scale) {
        long before = work.spent();
        int greatest = scale.greatestNumber - random.nextInt(2);
        int depth = random.nextInt(scale.leastDepth, scale.greatestDepth + 1);
        StopReason reason = work.search(
                () -> suspects.violation.label(greatest, depth, random.nextLong()),
                scale.nextLength(),
                values -> !suspects.pursueSolution(values));
        scale.credit -= work.spent() - before;
        scale.searches++;
        scale.leastDepth = reason == StopReason.COMPLETE ? depth + 1 : scale.leastDepth;
        return reason;
    }
}
