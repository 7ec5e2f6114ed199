package dev.relata.core.explain;

import java.util.List;

/** How far a rule got: the calls among its premises that were met, and a premise that then cannot be. Equal only to itself. */
public final class RuleAttempt {
    private final String rule;
    private final List<Judgement> met;
    private final WhyNot failure;
    private final int untried;
    private final boolean hasAlternatives;

    // These four are about the whole trail that starts here.
    private final boolean isCircular;
    private final int progress;
    private final int remaining;
    private final int depth;

    /** An attempt with these parts. */
    public RuleAttempt(String rule, List<Judgement> met, WhyNot failure, int untried, boolean hasAlternatives) {
        this.rule = rule;
        this.met = List.copyOf(met);
        this.failure = failure;
        this.untried = untried;
        this.hasAlternatives = hasAlternatives;
        RuleAttempt next = failure.furthest().orElse(null);
        this.isCircular = next != null
                ? next.isCircular
                : failure instanceof WhyNot.OfCall call && call.reason() == WhyNot.CallFailure.CIRCULAR;
        this.progress = met.size() + (next == null ? 0 : next.progress);
        this.remaining = untried + (next == null ? 0 : next.remaining);
        this.depth = 1 + (next == null ? 0 : next.depth);
    }

    /** The rule's name; empty for an alternative of the goal itself. */
    public String rule() {
        return rule;
    }

    /** The calls that hold, in the rule's order. */
    public List<Judgement> met() {
        return met;
    }

    /** The premise that cannot be met. */
    public WhyNot failure() {
        return failure;
    }

    /** How many of the rule's premises it did not come to. */
    public int untried() {
        return untried;
    }

    /** Whether the earlier premises can be met in other ways too. None of those gets past this premise. */
    public boolean hasAlternatives() {
        return hasAlternatives;
    }

    boolean isFurtherThan(RuleAttempt other) {
        if (isCircular != other.isCircular) {
            return other.isCircular;
        } else if (progress != other.progress) {
            return progress > other.progress;
        }
        return remaining != other.remaining ? remaining < other.remaining : depth > other.depth;
    }

    @Override
    public String toString() {
        return WhyNotPrinter.needs(this);
    }
}
