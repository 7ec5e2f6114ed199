package dev.relata.core.rules;

import dev.relata.core.machine.Builtin;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Form;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;

/**
 * Orders one rule's premises for one mode, by always taking the cheapest that is left. The written order does not count,
 * even between equally cheap ones, except that nothing moves past a premise that looks at what is known.
 *
 * <p>Constraints come first, and computations, negations and aggregates as soon as their inputs are known. A call costs
 * about the number of its answers. One that may have infinitely many comes last, after every computation that could
 * bound it has been posted as a constraint.
 */
final class Agenda {
    private static final double CONSTRAINT = 0;
    private static final double TEST = 0.1;
    private static final double COMPUTATION = 0.2;
    private static final double GIVEN = 0.3;
    private static final double BACKWARDS = 3;
    private static final double CHOICE = 1e15;
    private static final double UNDECIDED = 1e20;
    private static final double OPEN_ENDED = 1e40;
    private static final double WAITING = 1e100;

    /** What the planner may ask of other relations. */
    interface Oracle {
        Traits traitsOf(RuleSet callee, Mode mode);

        /** About how many values a column has, for one value of the others. */
        double fanOut(Premise.Call call);
    }

    /**
     * A premise in its turn.
     *
     * @param mode for a call, what is sure of its arguments
     * @param open its variables that may be unknown when it starts
     * @param mustFinish for a computation, whether it runs backwards, and a later call needs its inputs
     */
    record Turn(Premise premise, Mode mode, List<Var<?>> open, boolean mustFinish) {}

    private static final Mode NO_MODE = new Mode(0, 0, 0);

    final List<Turn> turns = new ArrayList<>();
    final Knowledge known;

    private final Group group;
    private final Mode entry;
    private final Oracle oracle;
    private final Predicate<Premise.Call> isGiven;
    private final List<Premise> left = new ArrayList<>();

    /** The calls that {@code isGiven} accepts come with their derivations, so they need no search. */
    Agenda(RuleForm rule, Group group, Mode entry, Oracle oracle, Predicate<Premise.Call> isGiven) {
        this.group = group;
        this.entry = entry;
        this.oracle = oracle;
        this.isGiven = isGiven;
        this.known = new Knowledge(rule, entry);
        for (Premise premise : rule.premises()) {
            if (group.keepsPlace(premise)) {
                takeAll();
                take(premise, false);
            } else {
                left.add(premise);
            }
        }
        takeAll();
    }

    private void takeAll() {
        while (!left.isEmpty()) {
            Premise next = cheapest();
            left.removeIf(premise -> premise == next);
            if (mayNotEnd(next) || buildsResults(next)) {
                postComputations(next);
            }
            take(next, next instanceof Premise.Computed computed && isBackwards(computed) && feedsOpenEnded(computed));
        }
    }

    private Premise cheapest() {
        Premise best = left.get(0);
        double least = left.size() == 1 ? 0 : costOf(best);
        for (Premise premise : left.subList(1, left.size())) {
            double cost = costOf(premise);
            if (cost < least || (cost == least && spelling(premise).compareTo(spelling(best)) < 0)) {
                best = premise;
                least = cost;
            }
        }
        return best;
    }

    private static String spelling(Premise premise) {
        Term<?> shown = Terms.list(premise.variables());
        if (premise instanceof Premise.Call call) {
            shown = call.judgement();
        } else if (premise instanceof Premise.Negation negation) {
            shown = negation.denied().judgement();
        } else if (premise instanceof Premise.Computed computed) {
            shown = Functor.CONS.apply(computed.computation().shown(), shown);
        }
        return shown.toString(6, 40);
    }

    private double costOf(Premise premise) {
        if (premise instanceof Premise.Call call) {
            return isGiven.test(call) ? GIVEN : costOf(call);
        } else if (premise instanceof Premise.Computed computed) {
            if (known.areLikely(computed.inputs())) {
                return known.areLikely(premise.variables()) ? TEST : COMPUTATION;
            }
            return isBackwards(computed)
                            && (known.unlikelyAmong(computed.inputs()).size() == 1 || feedsOpenEnded(computed))
                    ? backwardsCost(computed)
                    : WAITING;
        } else if (premise instanceof Premise.Negation negation) {
            return known.areLikely(premise.variables()) ? 2 * costOf(negation.denied()) : 2 * WAITING;
        } else if (premise instanceof Premise.Aggregation aggregation) {
            return known.areLikely(aggregation.aggregate().inputs())
                    ? oracle.fanOut(aggregation.source())
                    : 2 * WAITING;
        } else if (((Premise.Condition) premise).kind() != Premise.Condition.Kind.CHOICE) {
            return CONSTRAINT;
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

    private double costOf(Premise.Call call) {
        Mode mode = known.modeOf(call, group, false);
        int arity = call.arguments().size();
        double unknowns = arity - Long.bitCount(mode.ground()) - Long.bitCount(mode.partial()) / 2.0;
        double answers = Math.min(CHOICE / 10, Math.pow(oracle.fanOut(call), unknowns));
        RuleSet callee = call.rules();
        if (callee == null) {
            return call.rows() != null ? answers / 2 : answers;
        } else if (group.holds(call)) {
            return (mode.rigid() != 0 ? 1 + unknowns : 2 * answers)
                    * (mayNotEnd(call) || hasSaferRival(call) ? OPEN_ENDED * (1 + riskOf(call)) : 1);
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
        Mode mode = known.modeOf(call, group, false);
        RuleSet callee = call.rules();
        if (callee == null || !group.holds(call) || !group.buildsValues() || mode.rigid() != 0) {
            return 0;
        }
        Traits traits = oracle.traitsOf(callee, mode);
        long unknown = Mode.all(callee.arity()) & ~mode.ground();
        return Long.bitCount(unknown & ~traits.found()) + Long.bitCount(unknown & ~traits.ground());
    }

    private boolean hasSaferRival(Premise.Call call) {
        int risk = riskOf(call);
        for (Premise other : risk == 0 ? List.<Premise>of() : left) {
            if (other instanceof Premise.Call rival && group.holds(rival) && riskOf(rival) < risk) {
                return true;
            }
        }
        return false;
    }

    /** Whether a recursive call has results that only a constraint may keep finitely many. */
    private boolean buildsResults(Premise premise) {
        return premise instanceof Premise.Call call && !isGiven.test(call) && riskOf(call) > 0;
    }

    /** Whether a call may lead to infinitely many calls or answers, even if the rule's own call does not. */
    private boolean mayNotEnd(Premise premise) {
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
        return group.buildsValues()
                && mode.rigid() == 0
                && (known.hasNewValue(call)
                        || mode.ground() == 0
                        || Long.bitCount(mode.ground()) < Long.bitCount(entry.ground()) - 1);
    }

    /** Whether its result is known and tells something of its inputs, as a truth value hardly does. */
    private boolean isBackwards(Premise.Computed computed) {
        Term<?> result = computed.computation().result();
        return !known.areLikely(computed.inputs()) && known.areLikely(result.variables()) && !isTruthValue(result);
    }

    static boolean isTruthValue(Term<?> term) {
        return term.equals(Terms.val(true)) || term.equals(Terms.val(false));
    }

    private boolean feedsOpenEnded(Premise.Computed computed) {
        for (Premise premise : left) {
            if (mayNotEnd(premise)
                    && !Collections.disjoint(premise.variables(), known.unlikelyAmong(computed.inputs()))) {
                return true;
            }
        }
        return false;
    }

    /** Posts the waiting computations, but for those that only give a result which nothing else is waiting for. */
    private void postComputations(Premise call) {
        List<Premise> waiting = new ArrayList<>(left);
        waiting.removeIf(premise -> !(premise instanceof Premise.Computed));
        waiting.sort(Comparator.comparing(Agenda::spelling));
        for (Premise premise : waiting) {
            List<Var<?>> results =
                    ((Premise.Computed) premise).computation().result().variables();
            boolean isWanted = results.isEmpty()
                    || known.isAnyTouched(results)
                    || !Collections.disjoint(results, call.variables());
            for (Premise other : left) {
                isWanted |= other != premise && !Collections.disjoint(results, other.variables());
            }
            if (isWanted) {
                left.removeIf(other -> other == premise);
                List<Var<?>> unknown = known.unlikelyAmong(((Premise.Computed) premise).inputs());
                take(
                        premise,
                        known.isAnyTouched(results)
                                && mayNotEnd(call)
                                && !Collections.disjoint(unknown, call.variables()));
            }
        }
    }

    private void take(Premise premise, boolean mustFinish) {
        Mode mode = premise instanceof Premise.Call call ? known.modeOf(call, group, true) : NO_MODE;
        turns.add(new Turn(premise, mode, known.openAmong(premise.variables()), mustFinish));
        if (premise instanceof Premise.Call call) {
            learnFrom(call, mode);
        } else if (premise instanceof Premise.Computed computed) {
            learnFrom(computed);
        } else if (premise instanceof Premise.Aggregation aggregation
                && known.areGround(aggregation.aggregate().inputs())) {
            known.learnBuilt(premise.variables());
            known.learnGround(premise.variables());
        } else if (premise instanceof Premise.Condition condition
                && condition.kind() != Premise.Condition.Kind.CONSTRAINT
                && condition.kind() != Premise.Condition.Kind.DEFERRED_CHOICE) {
            known.learnLikely(premise.variables());
        }
        known.touch(premise.variables());
        propagate();
    }

    private void learnFrom(Premise.Call call, Mode mode) {
        RuleSet callee = call.rules();
        Traits traits = callee == null ? Traits.BEST : oracle.traitsOf(callee, mode);
        long ground = callee == null && call.rows() == null ? 0 : traits.ground();
        boolean isOpenEnded = callee != null && mayNotEnd(call);
        for (int i = 0; i < call.arguments().size(); i++) {
            List<Var<?>> variables = call.arguments().get(i).variables();
            if (!Mode.has(traits.found(), i)) {
                known.learnBuilt(variables);
            }
            if (Mode.has(ground, i)) {
                known.learnGround(variables);
            }
        }
        if (!isOpenEnded) {
            known.learnLikely(call.variables());
        }
    }

    private void learnFrom(Premise.Computed computed) {
        Computation computation = computed.computation();
        boolean isSure = (computation.function() != null && known.areGround(computed.inputs()))
                || (computation.successorBy() > 0
                        && known.areGround(computation.result().variables()));
        if (known.areLikely(computed.inputs()) || isBackwards(computed)) {
            known.learnBuilt(computed.variables());
            known.learnLikely(computed.variables());
        }
        if (isSure) {
            known.learnGround(computed.variables());
        }
    }

    /** Draws what follows from the constraints so far. One that has a single unknown left is likely to fix it. */
    private void propagate() {
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Turn turn : turns) {
                if (turn.premise instanceof Premise.Condition condition && !known.areGround(condition.variables())) {
                    changed |= propagate(condition);
                } else if (turn.premise instanceof Premise.Computed computed
                        && known.areLikely(computed.inputs())
                        && !known.areLikely(computed.variables())) {
                    known.learnBuilt(computed.variables());
                    known.learnLikely(computed.variables());
                    changed = true;
                }
            }
        }
    }

    private boolean propagate(Premise.Condition condition) {
        List<Var<?>> unknown = known.unlikelyAmong(condition.variables());
        if (condition.goal() instanceof Form.Unify unify) {
            List<Var<?>> one = unify.left().variables();
            List<Var<?>> other = unify.right().variables();
            if (known.areGround(one) || known.areGround(other)) {
                known.learnBuilt(condition.variables());
                known.learnGround(condition.variables());
                return true;
            } else if (!known.areLikely(one) && !known.areLikely(other)) {
                return false;
            }
        } else if (!(condition.goal() instanceof Form.Primitive code)
                || code.action() instanceof Builtin
                || condition.kind() != Premise.Condition.Kind.CONSTRAINT
                || unknown.size() != 1
                || condition.variables().size() == 1) {
            return false;
        }
        known.learnBuilt(unknown);
        known.learnLikely(unknown);
        return !unknown.isEmpty();
    }
}
