package dev.relata.core.whynot;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Builtin;
import dev.relata.core.machine.Computation;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.Sentence;
import dev.relata.core.machine.ShownAction;
import dev.relata.core.rules.Premise;
import dev.relata.core.rules.RuleReader;
import dev.relata.core.rules.RuleSet;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Premises as people read them, over their rule's variables. */
final class Wording {
    /** Goals that are nested deeper are not spelled out, which bounds the recursion. */
    private static final int DEEPEST = 8;

    private Wording() {}

    /** The conjunction of the premises. */
    static Term<?> of(List<Premise> premises) {
        return of(premises, 0);
    }

    /** The rules of a relation without a name, as alternatives. */
    static Term<?> of(RuleSet goal) {
        return of(goal, 0);
    }

    /** What an aggregate sums up, without its result. */
    static Term<?> of(Premise.Aggregation aggregation) {
        return of(aggregation, 0);
    }

    private static Term<?> of(RuleSet goal, int depth) {
        List<Term<?>> alternatives = new ArrayList<>();
        goal.rules().forEach(rule -> alternatives.add(of(rule.premises(), depth + 1)));
        return alternatives.isEmpty() ? Terms.val(false) : Sentence.joining(" or ", alternatives);
    }

    private static Term<?> of(List<Premise> premises, int depth) {
        List<Term<?>> parts = new ArrayList<>();
        premises.forEach(premise -> parts.add(of(premise, depth)));
        return parts.isEmpty() ? Terms.val(true) : Sentence.joining(" and ", parts);
    }

    private static Term<?> of(Premise premise, int depth) {
        if (depth > DEEPEST) {
            return Sentence.of("...");
        } else if (premise instanceof Premise.Call call) {
            RuleSet rules = call.rules();
            return rules != null && rules.name().isEmpty() ? of(rules, depth) : call.judgement();
        } else if (premise instanceof Premise.Negation negation) {
            Term<?> denied = of(negation.denied(), depth);
            return denied instanceof Compound<?> words && words.functor() instanceof Sentence
                    ? Sentence.of("not (", denied, ")")
                    : Sentence.of("not ", denied);
        } else if (premise instanceof Premise.Aggregation aggregation) {
            return Sentence.of(
                    of(aggregation, depth), " = ", aggregation.aggregate().result());
        } else if (premise instanceof Premise.Computed computed) {
            Computation computation = computed.computation();
            return computation.result().equals(Terms.val(true))
                    ? computation.shown()
                    : computation.result().equals(Terms.val(false))
                            ? Sentence.of("not (", computation.shown(), ")")
                            : Sentence.of(computation.shown(), " = ", computation.result());
        }
        return of(((Premise.Condition) premise).goal(), depth);
    }

    private static Term<?> of(Premise.Aggregation aggregation, int depth) {
        Aggregate aggregate = aggregation.aggregate();
        String kind = aggregate.kind().name().toLowerCase(Locale.ROOT);
        Term<?> source = of(aggregation.source(), depth);
        return aggregate.kind() == Aggregate.Kind.COUNT
                ? Sentence.of("count(", source, ")")
                : Sentence.of(kind, "(", aggregate.template(), " for ", source, ")");
    }

    private static Term<?> of(Form goal, int depth) {
        if (goal instanceof Form.Primitive code && code.action() instanceof ShownAction action) {
            return action.shown().get();
        } else if (goal instanceof Form.Primitive code && code.action() instanceof Builtin builtin) {
            String name = builtin.name().toLowerCase(Locale.ROOT);
            return builtin == Builtin.ABSENT
                    ? Sentence.joining(" is absent from ", code.terms())
                    : Sentence.of(code.terms().get(0), " is a ", name);
        } else if (goal.equals(Forms.FAIL)) {
            return Terms.val(false);
        } else if (goal instanceof Form.Unify || goal instanceof Form.Differ) {
            return Sentence.joining(goal instanceof Form.Unify ? " = " : " != ", goal.terms());
        } else if (goal instanceof Form.Disjunction && !goal.parts().isEmpty()) {
            List<Term<?>> alternatives = new ArrayList<>();
            for (Goal part : goal.parts()) {
                RuleReader.read("", List.of(), part).forEach(rule -> alternatives.add(of(rule.premises(), depth + 1)));
            }
            return Sentence.of("(", Sentence.joining(" or ", alternatives), ")");
        }
        List<Var<?>> variables = Forms.freeVariables(goal);
        return variables.isEmpty()
                ? Sentence.of("a condition")
                : Sentence.of("a condition on ", Sentence.joining(", ", variables));
    }
}
