package dev.relata.core.whynot;

import static java.util.Objects.requireNonNull;

import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.explain.WhyNot.CallFailure;
import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.core.whynot.Prober.Findings;
import dev.relata.core.whynot.Prober.Found;
import dev.relata.core.whynot.Prober.Purpose;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Looks one level into calls that are known to fail, and remembers what it has found. */
final class CallStudy {
    /** A rule that fits, and the places where it is stuck. */
    record Impasse(RuleForm rule, List<RuleTrial.DeadEnd> ends) {}

    /** Why a call fails, short of why its premises do. */
    record Diagnosis(CallFailure reason, List<Impasse> impasses) {
        Diagnosis(CallFailure reason) {
            this(reason, List.of());
        }
    }

    private final Prober prober;
    private final Map<RuleSet, List<RuleParts>> parts = new HashMap<>();
    private final Map<Premise.Call, Diagnosis> known = new HashMap<>();

    CallStudy(Prober prober) {
        this.prober = prober;
    }

    Diagnosis of(Premise.Call call) {
        return known.computeIfAbsent(call, this::diagnose);
    }

    private Diagnosis diagnose(Premise.Call call) {
        RuleSet rules = call.rules();
        if (rules == null) {
            return new Diagnosis(call.rows() == null ? CallFailure.NO_ANSWER : CallFailure.NO_ROW);
        } else if (rules.keep() == RuleSet.Keep.ALL || !asksForLast(call)) {
            return tryRules(rules, call.arguments());
        }
        // A rule may well give the value that was asked for, so the rules are to blame only if they give none at all.
        List<Term<?>> anyValue = withoutLast(call);
        Findings best = prober.solve(call.relation(), anyValue, 1, Purpose.NEEDED);
        return best.showNone()
                ? tryRules(rules, anyValue)
                : new Diagnosis(best.answers().isEmpty() ? CallFailure.UNEXPLORED : CallFailure.NOT_BEST);
    }

    private Diagnosis tryRules(RuleSet rules, List<Term<?>> arguments) {
        List<Impasse> impasses = new ArrayList<>();
        for (RuleParts rule : partsOf(rules)) {
            if (clash(rule.rule.conclusion(), arguments)) {
                continue;
            }
            Filling start = Filling.start(rule.rule, arguments);
            Findings fit = rule.solve(new BitSet(), start, 1, Purpose.NEEDED);
            if (!fit.answers().isEmpty()) {
                RuleTrial trial = new RuleTrial(rule, start.with(fit.answers().get(0)));
                List<RuleTrial.DeadEnd> ends = trial.run();
                if (!isInConclusion(ends.get(0), rule.rule)) {
                    impasses.add(new Impasse(rule.rule, ends));
                }
            }
            if (prober.isSpent() || (fit.answers().isEmpty() && !fit.isComplete())) {
                return new Diagnosis(CallFailure.UNEXPLORED);
            }
        }
        return new Diagnosis(impasses.isEmpty() ? CallFailure.NO_RULE : CallFailure.PREMISES, impasses);
    }

    /** Whether all that fails is an expression that serves as a pattern, as {@code n + 2} does in {@code even(n + 2)}. */
    private static boolean isInConclusion(RuleTrial.DeadEnd end, RuleForm rule) {
        return end.met().isEmpty()
                && end.failing().size() == 1
                && end.failing().get(0) instanceof Premise.Computed computed
                && !end.filling().unknownsOf(computed.inputs()).isEmpty()
                && Terms.list(rule.conclusion()).variables().stream()
                        .anyMatch(variable -> variable == Wording.variableMadeFor(computed));
    }

    private static boolean clash(List<Term<?>> conclusion, List<Term<?>> arguments) {
        for (int i = 0; i < arguments.size(); i++) {
            if (NearestRules.clash(conclusion.get(i), arguments.get(i))) {
                return true;
            }
        }
        return false;
    }

    private List<RuleParts> partsOf(RuleSet rules) {
        return parts.computeIfAbsent(
                rules,
                unused -> rules.rules().stream()
                        .map(rule -> new RuleParts(rule, rules.group(), prober))
                        .toList());
    }

    List<WhyNot.NearRule> nearestTo(Premise.Call call) {
        return NearestRules.to(call, partsOf(requireNonNull(call.rules())));
    }

    /** The call with the one value that its last argument has for the others. */
    Optional<Judgement> insteadOf(Premise.Call call) {
        RuleSet rules = call.rules();
        boolean hasInputs = call.arguments().size() > 1 || (rules != null && rules.keep() != RuleSet.Keep.ALL);
        Found only = hasInputs && asksForLast(call)
                ? prober.solve(call.relation(), withoutLast(call), 2, Purpose.HINT)
                        .only()
                : null;
        return only == null ? Optional.empty() : Optional.of(new Judgement(call.name(), only.values()));
    }

    /** Whether the last argument is more than an unknown that stands nowhere else. */
    private static boolean asksForLast(Premise.Call call) {
        int last = call.arguments().size() - 1;
        return !(call.arguments().get(last) instanceof Var<?> unknown)
                || Terms.list(call.arguments().subList(0, last)).variables().contains(unknown);
    }

    private static List<Term<?>> withoutLast(Premise.Call call) {
        List<Term<?>> arguments = new ArrayList<>(call.arguments());
        arguments.set(arguments.size() - 1, Var.named("_"));
        return arguments;
    }
}
