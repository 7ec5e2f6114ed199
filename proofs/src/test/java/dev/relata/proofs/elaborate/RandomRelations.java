package dev.relata.proofs.elaborate;

import dev.relata.adt.Theory;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.TypedRule;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.trusted.Equations;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Supplier;

/** Four random binary relations on three values, in two strata, and their least fixed point by plain iteration. */
final class RandomRelations {
    static final List<String> VALUES = List.of("a", "b", "c");
    static final int RELATIONS = 4;

    final Theory theory;
    final Kernel kernel;
    final String text;
    private final SplittableRandom random;
    private final List<Term<?>> values = new ArrayList<>();
    private final Set<Term<?>> truths = new HashSet<>();

    RandomRelations(SplittableRandom random) {
        this.random = random;
        StringBuilder file =
                new StringBuilder("data D = a | b | c\nop next(D): D | next(a) = b | next(b) = c | next(c) = c\n");
        for (int relation = 0; relation < RELATIONS; relation++) {
            file.append("rel r").append(relation).append("(D, D)\n");
            for (int rule = 1 + random.nextInt(3); rule > 0; rule--) {
                file.append("  | ").append(call(relation, "x", "y"));
                file.append(random.nextInt(3) == 0 ? "" : " when " + premise(2, relation / 2, "x", "y", "z"))
                        .append('\n');
            }
        }
        this.text = file.toString();
        this.theory = Theory.parse(text);
        this.kernel = Kernel.of(theory);
        VALUES.forEach(value -> values.add(term(value)));
        for (int stratum = 0; stratum < 2; stratum++) {
            for (int before = -1; truths.size() > before; ) {
                before = truths.size();
                applyRulesOf(2 * stratum);
                applyRulesOf(2 * stratum + 1);
            }
        }
    }

    Term<?> term(String expression) {
        return kernel.term(theory.expression(expression));
    }

    <T> T oneOf(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    String argument(String... variables) {
        String plain = oneOf(variables.length == 0 || random.nextInt(3) == 0 ? VALUES : List.of(variables));
        return random.nextInt(5) == 0 ? "next(" + plain + ")" : plain;
    }

    String call(int relation, String... variables) {
        return "r" + relation + "(" + argument(variables) + ", " + argument(variables) + ")";
    }

    /** It calls the relations of a stratum only positively, and none above it. */
    String premise(int depth, int stratum, String... variables) {
        Supplier<String> part = () -> "(" + premise(depth - 1, stratum, variables) + ")";
        String equation = "next(" + argument(variables) + ") " + oneOf(List.of("=", "!=")) + " " + argument(variables);
        String bound = "w" + depth;
        return switch (random.nextInt(depth == 0 ? 3 : 10)) {
            case 0, 1 -> call(random.nextInt(Math.min(RELATIONS, 2 * stratum + 2)), variables);
            case 2 -> equation;
            case 3, 4 -> part.get() + " and " + part.get();
            case 5 -> part.get() + " or " + part.get();
            case 6 -> "exists(" + bound + ": D): " + premise(depth - 1, stratum, bound, bound, argument(variables));
            case 7 -> "if " + equation + " then " + part.get() + " else " + part.get();
            case 8 ->
                "match (next(" + argument(variables) + "), b) { (b, a): false, (c, _) when " + equation + ": "
                        + part.get() + ", _: " + part.get() + " }";
            default -> stratum == 0 ? equation : "not (" + premise(depth - 1, stratum - 1, variables) + ")";
        };
    }

    /** It reads each rule as it was written, and not as clauses. */
    private void applyRulesOf(int relation) {
        for (TypedRule rule : RelationDefinition.of(Formulas.headOf(term("r" + relation + "(a, a)")))
                .rules()) {
            for (Map<Term<?>, Term<?>> at : assignments(rule.variables())) {
                if (holds(Formulas.substitute(rule.premise(), at))) {
                    truths.add(evaluated(Formulas.substitute(rule.conclusion(), at)));
                }
            }
        }
    }

    private List<Map<Term<?>, Term<?>>> assignments(Collection<Term<?>> variables) {
        List<Map<Term<?>, Term<?>>> all = List.of(Map.of());
        for (Term<?> variable : variables) {
            List<Map<Term<?>, Term<?>>> longer = new ArrayList<>();
            for (Map<Term<?>, Term<?>> earlier : all) {
                for (Term<?> value : values) {
                    longer.add(new HashMap<>(earlier));
                    longer.get(longer.size() - 1).put(variable, value);
                }
            }
            all = longer;
        }
        return all;
    }

    /** Whether the formula holds wherever the hypotheses do. */
    boolean isValid(Collection<Term<?>> hypotheses, Term<?> formula) {
        Set<Term<?>> variables = Formulas.namesIn(formula);
        hypotheses.forEach(hypothesis -> variables.addAll(Formulas.namesIn(hypothesis)));
        return assignments(variables).stream()
                .allMatch(at -> holds(Formulas.substitute(formula, at))
                        || !hypotheses.stream().allMatch(each -> holdsAt(each, at)));
    }

    private boolean holdsAt(Term<?> hypothesis, Map<Term<?>, Term<?>> at) {
        boolean isPlain = Formulas.isTyped(hypothesis);
        Term<?> formula = isPlain ? hypothesis : ((Compound<?>) hypothesis).second();
        return assignments(isPlain ? List.of() : Terms.elements(((Compound<?>) hypothesis).first())).stream()
                .allMatch(own -> holds(Formulas.substitute(Formulas.substitute(formula, own), at)));
    }

    private boolean holds(Term<?> formula) {
        return valueOf(formula).equals(Formulas.TRUE);
    }

    private Term<?> evaluated(Term<?> call) {
        return Formulas.apply(
                Formulas.sortOf(call),
                Formulas.headOf(call),
                Formulas.argumentsOf(call).stream().<Term<?>>map(this::valueOf).toList());
    }

    private Term<?> valueOf(Term<?> expression) {
        Functor head = Formulas.headOf(expression);
        List<Term<?>> parts = Formulas.argumentsOf(expression);
        if (head == Quantification.EXISTS) {
            return truth(values.stream().anyMatch(value -> holds(Closure.casesAt(parts.get(0), value))));
        } else if (expression.equals(Formulas.TRUE)) {
            return expression;
        } else if (head == Prelude.EQUAL) {
            return truth(valueOf(parts.get(0)).equals(valueOf(parts.get(1))));
        }
        Term<?> call = evaluated(expression);
        if (RelationDefinition.of(head) != null) {
            return truth(truths.contains(call));
        }
        for (TypedEquation equation : Equations.of(head)) {
            Map<Term<?>, Term<?>> at = new HashMap<>();
            if (Formulas.match(equation.left(), call, variable -> true, at)
                    && holds(Formulas.substitute(equation.guard(), at))) {
                return valueOf(Formulas.substitute(equation.right(), at));
            }
        }
        return call;
    }

    private static Term<?> truth(boolean holds) {
        return holds ? Formulas.TRUE : Formulas.FALSE;
    }
}
