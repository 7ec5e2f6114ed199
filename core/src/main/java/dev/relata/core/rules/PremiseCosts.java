package dev.relata.core.rules;

import dev.relata.core.machine.Form;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;

/**
 * Guesses what it would cost to run a premise next, from what is known by then. Computations, negations and aggregates are
 * cheap once their inputs are known, and wait until then. A call costs about the number of its answers, and far more if those
 * or its own calls may be infinitely many.
 */
final class PremiseCosts {
    // Only their order matters. A call that is sure to end costs less than a CHOICE.
    private static final double TEST = 0.1;
    private static final double COMPUTATION = 0.2;
    private static final double GIVEN = 0.3;
    private static final double BACKWARDS = 3;
    private static final double CHOICE = 1e15;
    private static final double UNDECIDED = 1e20;
    private static final double OPEN_ENDED = 1e40;
    private static final double GUARDED = 1e58;
    private static final double WAITING = 1e100;

    /** What the planner may ask of other relations. */
    interface Oracle {
        Traits traitsOf(RuleSet callee, Mode mode);

        /** About how many answers a call has. */
        double answersTo(Premise.Call call, Mode mode);
    }

    private final Knowledge known;
    private final Group group;
    private final Oracle oracle;
    private final Predicate<Premise.Call> isGiven;

    /** The premises that have not had their turns. */
    private final List<Premise> left;

    /** The calls that {@code isGiven} accepts come with their derivations, so they need no search. */
    PremiseCosts(Knowledge known, Group group, Oracle oracle, Predicate<Premise.Call> isGiven, List<Premise> left) {
        this.known = known;
        this.group = group;
        this.oracle = oracle;
        this.isGiven = isGiven;
        this.left = left;
    }

    double costOf(Premise premise) {
        if (premise instanceof Premise.Call call) {
            return isGiven.test(call) ? GIVEN : costOf(call);
        } else if (premise instanceof Premise.Computed computed) {
            if (known.areLikely(computed.inputs())) {
                return known.areLikely(premise.variables()) ? TEST : COMPUTATION;
            }
            return known.runsBackwards(computed)
                            && (known.unlikelyAmong(computed.inputs()).size() == 1 || feedsOpenEnded(computed))
                    ? backwardsCost(computed)
                    : WAITING;
        } else if (premise instanceof Premise.Negation negation) {
            return known.areLikely(premise.variables()) ? 2 * costOf(negation.denied()) : 2 * WAITING;
        } else if (premise instanceof Premise.Aggregation aggregation) {
            return known.areLikely(aggregation.aggregate().inputs())
                    ? answersTo(aggregation.source(), known.modeOf(aggregation.source(), group, false))
                    : 2 * WAITING;
        }
        // A list of alternatives is short. Other code may count for ever, unless a call has bound its variables.
        boolean isShort = ((Premise.Condition) premise).goal() instanceof Form.Disjunction;
        return known.areLikely(premise.variables()) ? TEST : isShort ? BACKWARDS : CHOICE;
    }

    /** With several unknown inputs it may have any number of solutions, so it waits for every call that is sure to end. */
    private double backwardsCost(Premise.Computed computed) {
        if (computed.computation().successorBy() > 0) {
            return COMPUTATION;
        }
        return known.unlikelyAmong(computed.inputs()).size() == 1 ? BACKWARDS : CHOICE;
    }

    private double answersTo(Premise.Call call, Mode mode) {
        return Math.min(CHOICE / 10, oracle.answersTo(call, mode));
    }

    private double costOf(Premise.Call call) {
        Mode mode = known.modeOf(call, group, false);
        int arity = call.arguments().size();
        double unknowns = arity - Long.bitCount(mode.ground()) - Long.bitCount(mode.partial()) / 2.0;
        double answers = answersTo(call, mode);
        RuleSet callee = call.rules();
        if (callee == null) {
            return call.rows() != null ? answers / 2 : answers;
        } else if (isGuarded(call)) {
            return GUARDED;
        } else if (group.holds(call)) {
            return (mode.rigid() != 0 ? 1 + unknowns : 2 * answers)
                    * (strays(call, known.hopedModeOf(call, group)) || hasSaferRival(call)
                            ? OPEN_ENDED * (1 + hopedRiskOf(call))
                            : 1);
        }
        Traits traits = oracle.traitsOf(callee, mode);
        return (traits.isFunctional() ? 1 : answers)
                * (traits.isClosed() ? 1 : OPEN_ENDED)
                * (traits.isDecided() ? 1 : traits.isClosed() ? UNDECIDED * OPEN_ENDED : UNDECIDED);
    }

    /**
     * How much a recursive call must make up: 1 for each result that it builds, and 2 if that may have unknown parts. So a
     * grammar reads from the end that is known, rather than writes towards it.
     */
    private int riskOf(Premise.Call call) {
        return riskOf(call, known.modeOf(call, group, false));
    }

    private int hopedRiskOf(Premise.Call call) {
        return riskOf(call, known.hopedModeOf(call, group));
    }

    private int riskOf(Premise.Call call, Mode mode) {
        RuleSet callee = call.rules();
        if (callee == null || !group.holds(call) || !group.buildsValues() || mode.rigid() != 0) {
            return 0;
        }
        Traits traits = oracle.traitsOf(callee, mode);
        long unknown = Mode.all(callee.arity()) & ~mode.ground();
        return Long.bitCount(unknown & ~traits.found()) + Long.bitCount(unknown & ~traits.ground());
    }

    /**
     * Whether a recursion into a part of the conclusion may not end, and another premise is ready that could rule it out: one
     * of another relation, or on an earlier part. So an interpreter runs a condition before its branch, whatever is known of
     * their results.
     */
    private boolean isGuarded(Premise.Call call) {
        int place = group.holds(call)
                        && group.buildsValues()
                        && known.modeOf(call, group, false).rigid() == 0
                ? known.placeOfPartIn(call)
                : -1;
        for (Premise other : place < 0 ? List.<Premise>of() : left) {
            if (other instanceof Premise.Call rival && isReady(rival)) {
                int theirs = group.holds(rival) ? known.placeOfPartIn(rival) : 0;
                if (theirs >= 0 && theirs < place) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether a call finds all its results from what is known, rather than enumerates. */
    private boolean isReady(Premise.Call call) {
        Mode mode = known.modeOf(call, group, false);
        RuleSet callee = call.rules();
        if (callee == null || mode.ground() == 0) {
            return mode.ground() != 0 && call.rows() != null;
        }
        Traits traits = oracle.traitsOf(callee, mode);
        return Mode.covers(traits.ground(), callee.arity()) && traits.isDecided() && riskOf(call) <= 1;
    }

    private boolean hasSaferRival(Premise.Call call) {
        int risk = hopedRiskOf(call);
        for (Premise other : risk == 0 ? List.<Premise>of() : left) {
            if (other instanceof Premise.Call rival
                    && group.holds(rival)
                    && hopedRiskOf(rival) < risk
                    && !isGuarded(rival)) {
                return true;
            }
        }
        return false;
    }

    /** Whether a recursive call has results that only a constraint may keep finitely many. */
    boolean buildsResults(Premise premise) {
        return premise instanceof Premise.Call call && !isGiven.test(call) && riskOf(call) > 0;
    }

    /** Whether a call may lead to infinitely many calls or answers, even if the rule's own call does not. */
    boolean mayNotEnd(Premise premise) {
        if (!(premise instanceof Premise.Call call) || isGiven.test(call) || call.rows() != null) {
            return false;
        }
        Mode mode = known.modeOf(call, group, false);
        RuleSet callee = call.rules();
        if (callee == null) {
            return !Mode.covers(mode.ground(), call.arguments().size());
        } else if (!group.holds(call)) {
            return !oracle.traitsOf(callee, mode).isClosed();
        }
        return strays(call, mode);
    }

    /** Whether a recursive call makes new values, or loses most of what its rule was told. */
    private boolean strays(Premise.Call call, Mode mode) {
        return group.buildsValues()
                && mode.rigid() == 0
                && (known.hasNewValue(call)
                        || mode.ground() == 0
                        || Long.bitCount(mode.ground()) < Long.bitCount(known.entry.ground()) - 1);
    }

    boolean feedsOpenEnded(Premise.Computed computed) {
        for (Premise premise : left) {
            if (mayNotEnd(premise)
                    && !Collections.disjoint(premise.variables(), known.unlikelyAmong(computed.inputs()))) {
                return true;
            }
        }
        return false;
    }
}
