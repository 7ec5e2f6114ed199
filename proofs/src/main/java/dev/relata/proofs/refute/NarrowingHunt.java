package dev.relata.proofs.refute;

import dev.relata.adt.access.PreparedFormula;
import dev.relata.core.search.StopReason;

/** Solves for values that meet the premises and break the conclusion, fairly, so that in the end it finds any that there are. */
final class NarrowingHunt implements Hunt {
    private final Trials trials;
    private final Suspects suspects;

    /** A search starts afresh each time, so the steps of turns are saved up until it can go twice as far. */
    private long saved;

    private long longest;

    NarrowingHunt(Trials trials, Suspects suspects) {
        this.trials = trials;
        this.suspects = suspects;
    }

    @Override
    public Progress turn(long steps) {
        saved += steps;
        if (saved < 2 * longest) {
            return Progress.OPEN;
        }
        longest = saved;
        saved = 0;
        PreparedFormula violation = suspects.violation;
        StopReason reason = trials.work.search(
                () -> violation.solve(violation.unknowns()), longest, values -> !suspects.pursueSolution(values));
        return switch (reason) {
            case LIMIT -> Progress.FOUND;
            // A proof may deny a quantified formula at values where the search met an undefined call.
            case COMPLETE ->
                violation.needsSearch && !violation.unknowns().isEmpty() ? Progress.SPENT : Progress.NONE_EXISTS;
            case STEPS -> Progress.OPEN;
            default -> Progress.SPENT;
        };
    }
}
