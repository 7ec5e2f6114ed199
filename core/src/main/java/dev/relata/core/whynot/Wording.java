package dev.relata.core.whynot;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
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
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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

    /** Whether nobody wrote it: it only gives unknowns the values of their sorts. */
    static boolean isBookkeeping(Premise premise) {
        return premise instanceof Premise.Computed computed
                ? computed.computation().shown().equals(Terms.val(true))
                : premise instanceof Premise.Condition condition
                        && condition.goal() instanceof Form.Primitive code
                        && code.action() instanceof Action.Enumerating;
    }

    /** Whether a person wrote it as a premise, rather than as a part of one. */
    static boolean standsAlone(Premise premise) {
        return !isBookkeeping(premise) && variableMadeFor(premise) == null;
    }

    /** The variable without a name that stands for the premise's expression or aggregate, if there is one. */
    static @Nullable Var<?> variableMadeFor(Premise premise) {
        return resultOf(premise) instanceof Var<?> result && !Filling.isNamed(result) ? result : null;
    }

    /** The result of a computation or an aggregate. */
    static @Nullable Term<?> resultOf(Premise premise) {
        if (premise instanceof Premise.Computed computed) {
            return computed.computation().result();
        }
        return premise instanceof Premise.Aggregation aggregation
                ? aggregation.aggregate().result()
                : null;
    }

    /** A term of a rule, with its inner expressions where they were written. */
    static Term<?> asWritten(Term<?> term, List<Premise> premises) {
        Map<Var<?>, Term<?>> inner = innerExpressions(premises, 0);
        return term.resolve(variable -> inner.getOrDefault(variable, variable));
    }

    /** The same term, in which each {@code _} that occurs twice has a number. */
    static Term<?> numbered(Term<?> term) {
        Set<Term<?>> seen = new HashSet<>();
        Map<Term<?>, Term<?>> numbers = new HashMap<>();
        term.forEachNode(node -> {
            for (Term<?> part : node instanceof Compound<?> parent ? parent.arguments() : List.<Term<?>>of()) {
                if (part instanceof Var<?> blank && blank.name().equals("_") && !seen.add(blank)) {
                    numbers.putIfAbsent(blank, Var.named("_v" + (numbers.size() + 1)));
                }
            }
        });
        return term.substitute(variable -> numbers.getOrDefault(variable, variable));
    }

    /** The expressions that such variables stand for. None mentions the variable of a later one, so they form no cycle. */
    private static Map<Var<?>, Term<?>> innerExpressions(List<Premise> premises, int depth) {
        Map<Var<?>, Term<?>> expressions = new HashMap<>();
        Set<Var<?>> mentioned = new HashSet<>();
        for (Premise premise : premises) {
            Var<?> made = variableMadeFor(premise);
            if (made != null) {
                Term<?> shown = premise instanceof Premise.Aggregation aggregation
                        ? of(aggregation, depth)
                        : ((Premise.Computed) premise).computation().shown();
                mentioned.addAll(shown.variables());
                if (mentioned.add(made)) {
                    expressions.put(made, shown);
                }
            }
        }
        return expressions;
    }

    private static Term<?> of(RuleSet goal, int depth) {
        List<Term<?>> alternatives = new ArrayList<>();
        goal.rules().forEach(rule -> alternatives.add(of(rule.premises(), depth + 1)));
        return alternatives.isEmpty() ? Terms.val(false) : Sentence.joining(" or ", alternatives);
    }

    private static Term<?> of(List<Premise> premises, int depth) {
        List<Term<?>> parts = new ArrayList<>();
        Map<Var<?>, Term<?>> inner = premises.size() == 1 ? Map.of() : innerExpressions(premises, depth);
        for (Premise premise : premises) {
            Var<?> made = variableMadeFor(premise);
            if (premises.size() == 1 || !(isBookkeeping(premise) || (made != null && inner.containsKey(made)))) {
                parts.add(of(premise, depth).resolve(variable -> inner.getOrDefault(variable, variable)));
            }
        }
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
        if (aggregate.shown() != null) {
            return aggregate.shown();
        }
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
            Term<?> first = code.terms().get(0);
            return switch (builtin) {
                case ABSENT -> Sentence.joining(" is absent from ", code.terms());
                case NOT_FREE -> Sentence.joining(" is not free in ", code.terms());
                case NEW_NOM -> Sentence.of(first, " is a new nom");
                case SYMBOL -> Sentence.of(first, " is a symbol");
                case NUMBER -> Sentence.of(first, " is a number");
                case STRING -> Sentence.of(first, " is a string");
            };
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
