package dev.relata.core.whynot;

import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Definition;
import dev.relata.core.machine.Sentence;
import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleForm;
import dev.relata.core.rules.Steps;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import dev.relata.core.whynot.Prober.Findings;
import dev.relata.core.whynot.Prober.Found;
import dev.relata.core.whynot.Prober.Purpose;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/** Says what is wrong with a failing premise that is no call. */
final class SideFailures {
    private final Prober prober;

    SideFailures(Prober prober) {
        this.prober = prober;
    }

    WhyNot of(RuleTrial.DeadEnd end, RuleForm rule) {
        Filling known = end.filling();
        UnaryOperator<Term<?>> written = term -> Wording.numbered(known.fill(Wording.asWritten(term, rule.premises())));
        Term<?> subject = Wording.numbered(known.fill(Wording.of(end.failing())));
        Premise only = end.failing().size() == 1 ? end.failing().get(0) : null;
        Var<?> free = Var.named("_");
        if (only instanceof Premise.Negation negation) {
            return new WhyNot.OfNegation(subject, blockers(negation.denied(), known));
        } else if (only instanceof Premise.Aggregation aggregation) {
            Aggregate own = aggregation.aggregate();
            Aggregate freed = new Aggregate(own.kind(), own.locals(), own.template(), own.goal(), free);
            Findings values = valuesOf(new Premise.Aggregation(freed, aggregation.source()), own.inputs(), free, known);
            return ofValue(written.apply(Wording.of(aggregation)), known.fill(own.result()), values);
        } else if (only instanceof Premise.Computed computed) {
            Computation own = computed.computation();
            Computation freed = new Computation(own.inputs(), free, own.function(), own.onUnknowns(), own.shown());
            Findings values = valuesOf(new Premise.Computed(freed), computed.inputs(), free, known);
            Term<?> expression = written.apply(own.shown());
            Term<?> withValues = known.fill(own.shown());
            if (!own.result().equals(Terms.val(true))) {
                return ofValue(expression, known.fill(own.result()), values);
            } else if (values.showNone() || (values.only() != null && !expression.equals(withValues))) {
                return new WhyNot.OfValue(expression, withValues, own.result(), actual(values));
            }
        }
        return new WhyNot.OfCondition(subject, Wording.asWritten(Wording.of(end.failing()), rule.premises()));
    }

    /** The first value of each answer is the result. One that rests on a guess at the inputs would mislead. */
    private Findings valuesOf(Premise freed, List<Var<?>> inputs, Var<?> result, Filling known) {
        List<Term<?>> columns = new ArrayList<>(List.of(result));
        columns.addAll(inputs);
        List<Term<?>> arguments = known.fill(columns);
        Findings findings = prober.solve(Prober.relationOf(columns, List.of(freed)), arguments, 2, Purpose.HINT);
        Found only = findings.only();
        boolean isGuess =
                only != null && !only.values().subList(1, columns.size()).equals(arguments.subList(1, columns.size()));
        return isGuess ? Findings.UNKNOWN : findings;
    }

    private static WhyNot ofValue(Term<?> expression, Term<?> wanted, Findings values) {
        Term<?> equation = Sentence.of(expression, " = ", wanted);
        return values.only() == null && !values.showNone()
                ? new WhyNot.OfCondition(equation, equation)
                : new WhyNot.OfValue(equation, expression, wanted, actual(values));
    }

    private static Optional<Term<?>> actual(Findings values) {
        Found only = values.only();
        return only == null ? Optional.empty() : Optional.of(only.values().get(0));
    }

    private List<Derivation> blockers(Premise.Call denied, Filling known) {
        List<Term<?>> arguments = new ArrayList<>(known.fill(denied.variables()));
        arguments.add(Var.named("_"));
        Definition deriving = Prober.derivingRelationOf(denied.variables(), List.of(denied));
        List<Found> found = prober.solve(deriving, arguments, 1, Purpose.NEEDED).answers();
        if (found.isEmpty()) {
            return List.of();
        }
        Derivation whole = Derivation.of(found.get(0).values().get(arguments.size() - 1));
        Derivation ofDenied = Steps.withoutDetours(whole.premises().get(0).toTerm());
        return ofDenied.conclusion().relation().isEmpty() ? ofDenied.premises() : List.of(ofDenied);
    }
}
