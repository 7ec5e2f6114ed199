package dev.relata.core.rules;

import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Orders one rule's premises for one mode, by always taking the cheapest that is left. The written order does not count,
 * even between equally cheap ones, except that nothing moves past a premise that looks at what is known.
 *
 * <p>Constraints come first, and the rest by their {@link PremiseCosts}. Before a call that may have infinitely many answers,
 * every computation that could bound it is posted as a constraint.
 */
final class Agenda {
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
    private final PremiseCosts.Oracle oracle;
    private final PremiseCosts costs;
    private final List<Premise> left = new ArrayList<>();
    private final Map<Premise, String> spellings = new IdentityHashMap<>();

    /** The calls that {@code isGiven} accepts come with their derivations, so they need no search. */
    Agenda(RuleForm rule, Group group, Mode entry, PremiseCosts.Oracle oracle, Predicate<Premise.Call> isGiven) {
        this.group = group;
        this.oracle = oracle;
        this.known = new Knowledge(rule, entry);
        this.costs = new PremiseCosts(known, group, oracle, isGiven, left);
        for (Premise premise : rule.premises()) {
            if (group.keepsPlace(premise)) {
                takeAll();
                take(premise, false);
            } else if (premise instanceof Premise.Condition other && other.kind() != Premise.Condition.Kind.CHOICE) {
                take(premise, false);
            } else {
                left.add(premise);
            }
        }
        takeAll();
    }

    private void takeAll() {
        known.propagate();
        while (!left.isEmpty()) {
            Premise next = cheapest();
            left.removeIf(premise -> premise == next);
            if (costs.mayNotEnd(next) || costs.buildsResults(next)) {
                postComputations(next);
            }
            take(
                    next,
                    next instanceof Premise.Computed computed
                            && known.runsBackwards(computed)
                            && costs.feedsOpenEnded(computed));
            known.propagate();
        }
    }

    private Premise cheapest() {
        Premise best = left.get(0);
        double least = left.size() == 1 ? 0 : costs.costOf(best);
        for (Premise premise : left.subList(1, left.size())) {
            double cost = costs.costOf(premise);
            if (cost < least || (cost == least && spelling(premise).compareTo(spelling(best)) < 0)) {
                best = premise;
                least = cost;
            }
        }
        return best;
    }

    private String spelling(Premise premise) {
        return spellings.computeIfAbsent(premise, Agenda::spell);
    }

    private static String spell(Premise premise) {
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

    /** Posts the waiting computations, but for those that only give a result which nothing else is waiting for. */
    private void postComputations(Premise call) {
        List<Premise> waiting = new ArrayList<>(left);
        waiting.removeIf(premise -> !(premise instanceof Premise.Computed));
        waiting.sort(Comparator.comparing(this::spelling));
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
                take(premise, known.isAnyTouched(results) && !Collections.disjoint(unknown, call.variables()));
            }
        }
    }

    private void take(Premise premise, boolean mustFinish) {
        Mode mode = premise instanceof Premise.Call call ? known.modeOf(call, group, true) : NO_MODE;
        turns.add(new Turn(premise, mode, known.openAmong(premise.variables()), mustFinish));
        if (premise instanceof Premise.Call call) {
            RuleSet callee = call.rules();
            known.learnFrom(
                    call,
                    callee == null ? null : oracle.traitsOf(callee, mode),
                    callee != null && costs.mayNotEnd(call));
        } else {
            known.learnFrom(premise);
        }
    }
}
