package dev.relata.proofs.refute;

import dev.relata.adt.access.PreparedFormula;
import dev.relata.core.search.StopReason;
import java.util.SplittableRandom;

/** Has the random search draw values that meet the premises. Each is tested, and may then be varied. */
final class DrawingHunt implements Hunt {
    private final Trials trials;
    private final VariationHunt variation;
    private final SplittableRandom random;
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
        PreparedFormula premises = trials.premises;
        StopReason reason = trials.work.search(
                () -> premises.solve(premises.unknowns()).random(random.nextLong()), steps, values -> {
                    isFound = variation.offer(trials.inputsOf(values));
                    return !isFound && trials.work.spent() < end;
                });
        if (isFound) {
            return Progress.FOUND;
        }
        return reason == StopReason.STEPS || reason == StopReason.LIMIT ? Progress.OPEN : Progress.SPENT;
    }
}
