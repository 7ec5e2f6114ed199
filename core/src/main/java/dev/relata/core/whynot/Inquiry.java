package dev.relata.core.whynot;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Meter;
import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.RuleAttempt;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.explain.WhyNot.CallFailure;
import dev.relata.core.machine.Provisions;
import dev.relata.core.rules.Planned;
import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Statistics;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.core.whynot.CallStudy.Diagnosis;
import dev.relata.core.whynot.CallStudy.Impasse;
import dev.relata.core.whynot.RuleTrial.DeadEnd;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Explains one goal that is known to fail. It first explores the failing calls breadth first, each once up to the names of
 * its unknowns, so that one endless rule cannot use up the room of the others. Then it cuts that graph's cycles.
 */
public final class Inquiry {
    private static final int MOST_CALLS = 10_000;

    /** To choose among dead ends, it looks so many rules further down. */
    private static final int LOOK_AHEAD = 3;

    /** A failing call in the graph. */
    private static final class FailingCall {
        final Premise.Call call;
        CallFailure reason = CallFailure.UNEXPLORED;
        final List<Lead> leads = new ArrayList<>();
        Optional<Judgement> instead = Optional.empty();

        /** How many of the leads have been followed, or -1 before that starts. */
        int followed = -1;

        @Nullable
        WhyNot finished;

        FailingCall(Premise.Call call) {
            this.call = call;
        }
    }

    /** The dead end that was chosen for a rule, and its call if it has one. */
    private record Lead(
            Impasse impasse, DeadEnd end, @Nullable FailingCall below) {}

    private final Prober prober;
    private final CallStudy study;
    private final SideFailures sideFailures;
    private final Map<Premise.Call, FailingCall> byVariant = new HashMap<>();
    private final List<Var<?>> numbered = new ArrayList<>();
    private final Deque<FailingCall> unexplored = new ArrayDeque<>();

    private Inquiry(Prober prober) {
        this.prober = prober;
        this.study = new CallStudy(prober);
        this.sideFailures = new SideFailures(prober);
    }

    /**
     * Why a goal has no answer. If the budget runs out, it tells what it has found by then.
     *
     * @param failing the work of the search that found no answer, which counts against the budget
     */
    public static WhyNot into(Planned goal, Statistics failing, Budget budget, Provisions provisions) {
        Meter meter = new Meter(budget.time()
                .map(time -> budget.time(time.minus(failing.elapsed())))
                .orElse(budget));
        Inquiry inquiry = new Inquiry(new Prober(failing.steps(), meter, provisions));
        Premise.Call whole = goal.call();
        List<RuleForm> alternatives = goal.rules().rules();
        boolean isOneCall = alternatives.size() == 1
                && alternatives.get(0).premises().size() == 1
                && alternatives.get(0).calls().size() == 1;
        // The unknowns of a call must not be the variables of a rule, which a goal's may be.
        Premise.Call asked = isOneCall ? alternatives.get(0).calls().get(0) : whole;
        Map<Var<?>, Term<?>> namesakes = new HashMap<>();
        asked.variables().forEach(variable -> namesakes.put(variable, Var.named(variable.name())));
        FailingCall root =
                inquiry.nodeOf(new Premise.Call(asked.relation(), Filling.fill(asked.arguments(), namesakes)));
        inquiry.explore();
        WhyNot failure = inquiry.finish(root);
        if (isOneCall) {
            return failure;
        }
        List<RuleAttempt> attempts = failure.attempts();
        Term<?> written = Wording.of(goal.rules());
        if (attempts.isEmpty()) {
            return new WhyNot.OfCondition(written, written);
        }
        boolean isOnePart = alternatives.size() == 1
                && alternatives.get(0).premises().stream()
                                .filter(Wording::standsAlone)
                                .count()
                        <= 1;
        return isOnePart ? attempts.get(0).failure() : new WhyNot.OfGoal(written, attempts);
    }

    private FailingCall nodeOf(Premise.Call call) {
        return byVariant.computeIfAbsent(variantOf(call), unused -> {
            unexplored.add(new FailingCall(call));
            return unexplored.getLast();
        });
    }

    private Premise.Call variantOf(Premise.Call call) {
        Map<Var<?>, Term<?>> numbers = new HashMap<>();
        for (Var<?> unknown : call.variables()) {
            if (numbered.size() == numbers.size()) {
                numbered.add(Var.named("_"));
            }
            numbers.put(unknown, numbered.get(numbers.size()));
        }
        return new Premise.Call(call.relation(), Filling.fill(call.arguments(), numbers));
    }

    private void explore() {
        for (int count = 0; count < MOST_CALLS && !unexplored.isEmpty(); count++) {
            FailingCall node = unexplored.remove();
            Diagnosis diagnosis = study.of(node.call);
            node.reason = diagnosis.reason();
            node.instead = node.call.name().isEmpty() ? Optional.empty() : study.insteadOf(node.call);
            for (Impasse impasse : diagnosis.impasses()) {
                DeadEnd end = furthest(impasse.ends());
                Premise.Call premise = end.call();
                node.leads.add(new Lead(impasse, end, premise == null ? null : nodeOf(premise)));
            }
        }
    }

    private DeadEnd furthest(List<DeadEnd> ends) {
        DeadEnd best = ends.get(0);
        int most = -1;
        for (int i = 0; ends.size() > 1 && i < ends.size() && !prober.isHalfSpent(); i++) {
            int reach = reachOf(ends.get(i), LOOK_AHEAD);
            if (reach > most) {
                best = ends.get(i);
                most = reach;
            }
        }
        return best;
    }

    /** Counts one for each rule that fits and two for each premise that is met, on the best way down to a new call. */
    private int reachOf(DeadEnd end, int levels) {
        Premise.Call call = end.call();
        if (call == null || levels == 0) {
            return 1;
        } else if (byVariant.containsKey(variantOf(call))) {
            return 0;
        }
        int reach = 1;
        for (Impasse impasse : study.of(call).impasses()) {
            DeadEnd first = impasse.ends().get(0);
            reach = Math.max(reach, 1 + 2 * first.met().size() + reachOf(first, levels - 1));
        }
        return reach;
    }

    /** Makes the values, those of the premises first. A call that is started but not finished lies further up. */
    private WhyNot finish(FailingCall root) {
        Deque<FailingCall> started = new ArrayDeque<>(List.of(root));
        root.followed = 0;
        while (!started.isEmpty()) {
            FailingCall node = started.getFirst();
            if (node.followed == node.leads.size()) {
                node.finished = valueOf(started.pop());
                continue;
            }
            FailingCall below = node.leads.get(node.followed++).below;
            if (below != null && below.followed < 0) {
                below.followed = 0;
                started.push(below);
            }
        }
        return requireNonNull(root.finished);
    }

    private WhyNot valueOf(FailingCall node) {
        List<RuleAttempt> attempts = new ArrayList<>();
        for (Lead lead : node.leads) {
            attempts.add(new RuleAttempt(
                    lead.impasse.rule().name(),
                    lead.end.met(),
                    failureAt(lead),
                    lead.end.untried(),
                    lead.impasse.ends().size() > 1));
        }
        List<WhyNot.NearRule> nearest = node.reason == CallFailure.NO_RULE ? study.nearestTo(node.call) : List.of();
        return new WhyNot.OfCall(judgementOf(node.call), node.reason, attempts, nearest, node.instead);
    }

    private WhyNot failureAt(Lead lead) {
        if (lead.below == null) {
            return sideFailures.of(lead.end, lead.impasse.rule());
        }
        WhyNot finished = lead.below.finished;
        return finished != null
                ? finished
                : new WhyNot.OfCall(
                        judgementOf(requireNonNull(lead.end.call())),
                        CallFailure.CIRCULAR,
                        List.of(),
                        List.of(),
                        Optional.empty());
    }

    private static Judgement judgementOf(Premise.Call call) {
        return new Judgement(call.name(), call.arguments());
    }
}
