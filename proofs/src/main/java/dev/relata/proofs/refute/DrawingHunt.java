package dev.relata.proofs.refute;

import dev.relata.adt.access.PreparedFormula;
import dev.relata.core.search.StopReason;
import java.util.List;
import java.util.SplittableRandom;

/** Has the random search draw values that meet the premises. Each is tested, and may then be varied. */
final class DrawingHunt implements Hunt {
    /** A small counterexample is quicker to confirm and to shrink, so the first turns have bounds on size. */
    private static final List<Long> FIRST_SIZES = List.of(15L, 30L);

    private final Trials trials;
    private final VariationHunt variation;
    private final SplittableRandom random;
    private int turns;
    private boolean isFound;

    DrawingHunt(Trials trials, VariationHunt variation, SplittableRandom random) {
        this.trials = trials;
        this.variation = variation;
        this.random = random;
    }

    @Override
    public Progress turn(long steps) {
        // The search's own steps are added when it ends, so until then the workload grows by the tests alone.
        long end = trials.work.spent() + steps / 2;
        long size = turns < FIRST_SIZES.size() ? FIRST_SIZES.get(turns) : Long.MAX_VALUE;
        turns++;
        PreparedFormula premises = trials.premises;
        StopReason reason = trials.work.search(
                () -> premises.solve(premises.unknowns()).random(random.nextLong(), size), steps, values -> {
                    isFound = variation.offer(trials.inputsOf(values));
                    return !isFound && trials.work.spent() < end;
                });
        if (isFound) {
            return Progress.FOUND;
        }
        return reason == StopReason.STEPS || reason == StopReason.LIMIT || size < Long.MAX_VALUE
                ? Progress.OPEN
                : Progress.SPENT;
    }
}
