package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Operation;
import dev.relata.adt.Sort;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Kernel;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * One model of a {@link SmallTheory}, which shares no code with the evaluator. Where an operation has no equation or
 * does not end, it has the first value of its sort. A theorem holds in every model, and so in this one.
 */
final class NaiveModel {
    private static final int DEEPEST = 40;
    private static final Value TRUE = new Value("true", List.of());
    private static final Value FALSE = new Value("false", List.of());
    /** A number is a generator of its own, named by its digits, since an endless operation may double it again and again. */
    record Value(String generator, List<Value> fields) {
        static Value of(BigInteger number) {
            return new Value(number.toString(), List.of());
        }

        static Value made(String generator, List<Value> fields) {
            return switch (generator) {
                case "zero" -> of(BigInteger.ZERO);
                case "succ" -> of(fields.get(0).number().add(BigInteger.ONE));
                default -> new Value(generator, fields);
            };
        }

        BigInteger number() {
            return new BigInteger(generator);
        }
    }

    private static final class Endless extends RuntimeException {
        private static final long serialVersionUID = 1;

        Endless() {
            super(null, null, false, false);
        }
    }

    private final Map<Term<?>, Sort<?>> sorts = new HashMap<>();
    private final Map<String, List<List<Term<?>>>> equations = new HashMap<>();

    NaiveModel(SmallTheory theory, Kernel kernel) {
        theory.sorts.forEach(sort -> sorts.put(sort.toTerm(), sort));
        for (SmallTheory.Definition each : theory.definitions) {
            Term<?> left = kernel.term(each.left());
            equations
                    .computeIfAbsent(head(left), name -> new ArrayList<>())
                    .add(List.of(left, kernel.term(each.guard()), kernel.term(each.right())));
        }
    }

    static boolean isExpression(Term<?> term) {
        return term instanceof Compound<?> typed && typed.functor().name().equals("typed");
    }

    static Term<?> sort(Term<?> expression) {
        return ((Compound<?>) expression).first();
    }

    static Term<?> node(Term<?> expression) {
        return ((Compound<?>) expression).second();
    }

    static List<Term<?>> arguments(Term<?> expression) {
        return node(expression) instanceof Compound<?> call ? call.arguments() : List.of();
    }

    private static String head(Term<?> expression) {
        return ((Compound<?>) node(expression)).functor().name();
    }

    /** Values under which the hypotheses hold and the formula does not, if a few random tries find some. */
    Optional<Map<Term<?>, Value>> counterexample(
            Collection<Term<?>> hypotheses, Term<?> formula, SplittableRandom random) {
        List<Term<?>> suppositions = new ArrayList<>();
        for (Term<?> hypothesis : hypotheses) {
            if (!isExpression(hypothesis) && !((Compound<?>) hypothesis).first().equals(Terms.nil())) {
                // That it holds for all values cannot be seen by trying some.
                return Optional.empty();
            }
            suppositions.add(isExpression(hypothesis) ? hypothesis : node(hypothesis));
        }
        for (int attempt = 0; attempt < 12; attempt++) {
            Map<Term<?>, Value> values = new HashMap<>();
            Function<Term<?>, Value> chosen =
                    variable -> values.computeIfAbsent(variable, unused -> value(sortOf(variable), 3, random));
            if (suppositions.stream().allMatch(each -> evaluate(each, chosen, 0).equals(TRUE))
                    && !evaluate(formula, chosen, 0).equals(TRUE)) {
                return Optional.of(values);
            }
        }
        return Optional.empty();
    }

    private Sort<?> sortOf(Term<?> expression) {
        assertThat(sorts).as("the sorts of the theory").containsKey(sort(expression));
        return sorts.get(sort(expression));
    }

    private static Value value(Sort<?> sort, int depth, SplittableRandom random) {
        Operation<?> generator = sort.generators()
                .get(depth > 0 ? random.nextInt(sort.generators().size()) : 0);
        return Value.made(
                generator.name(),
                generator.parameters().stream()
                        .map(field -> value(field, depth - 1, random))
                        .toList());
    }

    private Value evaluate(Term<?> expression, Function<Term<?>, Value> variables, int depth) {
        if (node(expression) instanceof Numeral<?> number) {
            return Value.of(number.bigValue());
        } else if (node(expression) instanceof Atom) {
            return variables.apply(expression);
        }
        IntFunction<Value> argument = i -> evaluate(arguments(expression).get(i), variables, depth);
        return switch (head(expression)) {
            case "=", "eq" -> argument.apply(0).equals(argument.apply(1)) ? TRUE : FALSE;
            case "not" -> argument.apply(0).equals(TRUE) ? FALSE : TRUE;
            case "and" -> argument.apply(0).equals(TRUE) ? argument.apply(1) : FALSE;
            case "or" -> argument.apply(0).equals(TRUE) ? TRUE : argument.apply(1);
            case "implies" -> argument.apply(0).equals(TRUE) ? argument.apply(1) : TRUE;
            case "add" ->
                Value.of(argument.apply(0).number().add(argument.apply(1).number()));
            default -> {
                List<Value> values = IntStream.range(0, arguments(expression).size())
                        .mapToObj(argument)
                        .toList();
                yield equations.containsKey(head(expression))
                        ? call(expression, values, depth)
                        : Value.made(head(expression), values);
            }
        };
    }

    private Value call(Term<?> expression, List<Value> values, int depth) {
        try {
            if (depth > DEEPEST) {
                throw new Endless();
            }
            for (List<Term<?>> equation : equations.get(head(expression))) {
                Map<Term<?>, Value> bound = new HashMap<>();
                if (matches(arguments(equation.get(0)), values, bound)
                        && evaluate(equation.get(1), bound::get, depth + 1).equals(TRUE)) {
                    return evaluate(equation.get(2), bound::get, depth + 1);
                }
            }
        } catch (Endless endless) {
            if (depth > 0) {
                throw endless;
            }
        }
        return value(sortOf(expression), 0, new SplittableRandom(0));
    }

    private boolean matches(List<Term<?>> patterns, List<Value> values, Map<Term<?>, Value> bound) {
        return IntStream.range(0, patterns.size()).allMatch(i -> {
            Term<?> pattern = patterns.get(i);
            Value value = values.get(i);
            if (node(pattern) instanceof Compound && head(pattern).equals("succ")) {
                return value.number().signum() > 0
                        && matches(
                                arguments(pattern),
                                List.of(Value.of(value.number().subtract(BigInteger.ONE))),
                                bound);
            } else if (node(pattern) instanceof Compound) {
                return head(pattern).equals(value.generator) && matches(arguments(pattern), value.fields, bound);
            }
            return evaluate(pattern, variable -> bound.computeIfAbsent(variable, unused -> value), 0)
                    .equals(value);
        });
    }
}
