package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.FALSE;
import static dev.relata.adt.theory.Formulas.TRUE;
import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Says in formulas which equation a call takes. The fields of a value that is not written out are named by new
 * variables, the same ones each time. Each stands for that field if the value has that generator, and otherwise for some
 * fixed value. A condition is true whenever it should be, and may be true at other times too.
 */
final class EquationChoice {
    /** One equation at a call. It is {@code reached} if no earlier one applies and its patterns match. */
    record Alternative(Term<?> reached, Term<?> guard, Term<?> body) {}

    private record Parent(Term<?> value, Generator generator) {}

    final Effort effort = new Effort();
    private final Set<Term<?>> takenNames = new HashSet<>();
    private final Map<Parent, List<Term<?>>> fields = new HashMap<>();
    private int variables;

    /** New variables will differ from those of these operations' equations. */
    EquationChoice(Collection<Op> group) {
        group.stream()
                .flatMap(op -> op.formulas.get().stream())
                .flatMap(equation -> Formulas.namesIn(equation.left()).stream())
                .filter(Formulas::isVariable)
                .forEach(variable -> takenNames.add(Formulas.nodeOf(variable)));
    }

    Term<?> newVariable(Term<?> sort) {
        Term<?> variable;
        do {
            variable = Formulas.variable("v" + ++variables, sort);
        } while (takenNames.contains(Formulas.nodeOf(variable)));
        return variable;
    }

    List<Term<?>> newVariables(List<Term<?>> sorts) {
        return sorts.stream().<Term<?>>map(this::newVariable).toList();
    }

    /** The generators of a sort, if each of its values is made by them in just one way; else none. */
    static List<Generator> freeGenerators(Term<?> sort) {
        DataType data = Types.dataOf(sort);
        List<Generator> all =
                data != null && data.isGenerated() && Formulas.isFree(sort) ? data.generators.get() : List.of();
        return all.stream().allMatch(generator -> generator.invariant() == null) ? all : List.of();
    }

    /** The free generator with which a value is written, if any. */
    static @Nullable Generator generatorOf(Term<?> value) {
        Compound<?> cell = Formulas.asGenerated(value);
        return cell == null || freeGenerators(sortOf(value)).isEmpty()
                ? null
                : requireNonNull(Types.dataOf(sortOf(value))).generator(cell.functor());
    }

    List<Term<?>> fieldsOf(Term<?> value, Generator generator) {
        return generator.equals(generatorOf(value))
                ? requireNonNull(Formulas.asGenerated(value)).arguments()
                : fields.computeIfAbsent(
                        new Parent(value, generator), key -> newVariables(generator.fields(sortOf(value))));
    }

    /** That a value has this generator. */
    Term<?> isMadeBy(Term<?> value, Generator generator) {
        effort.step();
        return Formulas.equal(
                value, Formulas.apply(sortOf(value), generator.declaration().functor, fieldsOf(value, generator)));
    }

    /** That a value has another generator. */
    Term<?> isNotMadeBy(Term<?> value, Generator generator) {
        return freeGenerators(sortOf(value)).stream()
                .filter(other -> !other.equals(generator))
                .<Term<?>>map(other -> isMadeBy(value, other))
                .reduce(FALSE, EquationChoice::or);
    }

    /** The operation's equation with this index, at the arguments and the sorts of a call. */
    Alternative alternative(Op op, int index, Term<?> call) {
        TypedEquation own = op.formulas.get().get(index);
        Matching matching = new Matching(own, call);
        return new Alternative(
                matching.passes.stream().reduce(noneBefore(op, index, call), EquationChoice::and),
                Formulas.substitute(own.guard(), matching.meanings),
                Formulas.substitute(own.right(), matching.meanings));
    }

    /** That no earlier equation applies to a call which the one with this index matches. */
    Term<?> noneBefore(Op op, int index, Term<?> call) {
        List<TypedEquation> equations = op.formulas.get();
        Term<?> none = TRUE;
        for (TypedEquation earlier : equations.subList(0, index)) {
            effort.step();
            if (!clash(earlier.left(), equations.get(index).left())) {
                none = and(none, new Matching(earlier, call).fails());
            }
        }
        return none;
    }

    /** That no equation applies to a call. */
    Term<?> isUndefined(Op op, Term<?> call) {
        return op.formulas.get().stream()
                .<Term<?>>map(equation -> new Matching(equation, call).fails())
                .reduce(TRUE, EquationChoice::and);
    }

    /** Whether two applications have different free generators at some place. */
    private static boolean clash(Term<?> first, Term<?> second) {
        return IntStream.range(
                        0,
                        Math.min(argumentsOf(first).size(), argumentsOf(second).size()))
                .anyMatch(i -> {
                    Term<?> a = argumentsOf(first).get(i);
                    Term<?> b = argumentsOf(second).get(i);
                    Generator own = generatorOf(a);
                    Generator other = generatorOf(b);
                    return own != null && other != null && (!own.equals(other) || clash(a, b));
                });
    }

    static Term<?> and(Term<?> a, Term<?> b) {
        return connect(Prelude.AND, TRUE, FALSE, a, b);
    }

    static Term<?> or(Term<?> a, Term<?> b) {
        return connect(Prelude.OR, FALSE, TRUE, a, b);
    }

    private static Term<?> connect(Op connective, Term<?> neutral, Term<?> decisive, Term<?> a, Term<?> b) {
        if (a.equals(neutral) || b.equals(decisive)) {
            return b;
        }
        return b.equals(neutral) || a.equals(decisive)
                ? a
                : Formulas.apply(Prelude.BOOL_SORT, connective, List.of(a, b));
    }

    /** The tests that match one left side against a call, in order. It recurses only on patterns, which are small. */
    private final class Matching {
        final Map<Term<?>, Term<?>> meanings = new HashMap<>();
        final List<Term<?>> passes = new ArrayList<>();
        private final List<Term<?>> failures = new ArrayList<>();
        private final TypedEquation equation;

        Matching(TypedEquation equation, Term<?> call) {
            this.equation = equation;
            List<Term<?>> patterns = argumentsOf(equation.left());
            Formulas.matchSort(sortOf(equation.left()), sortOf(call), meanings);
            for (int i = 0; i < patterns.size(); i++) {
                Formulas.matchSort(
                        sortOf(patterns.get(i)), sortOf(argumentsOf(call).get(i)), meanings);
            }
            matchAll(patterns, argumentsOf(call));
        }

        /** That the patterns do not match, or that they do and the guard is false. */
        Term<?> fails() {
            Term<?> fails = equation.hasGuard() ? Formulas.not(Formulas.substitute(equation.guard(), meanings)) : FALSE;
            for (int i = passes.size() - 1; i >= 0; i--) {
                fails = or(failures.get(i), and(passes.get(i), fails));
            }
            return fails;
        }

        private void matchAll(List<Term<?>> patterns, List<Term<?>> values) {
            for (int i = 0; i < patterns.size(); i++) {
                match(patterns.get(i), values.get(i));
            }
        }

        private void match(Term<?> pattern, Term<?> value) {
            effort.step();
            Generator generator = Formulas.nodeOf(pattern) instanceof Numeral ? null : generatorOf(pattern);
            if (Formulas.isVariable(pattern) && !meanings.containsKey(pattern)) {
                meanings.put(pattern, value);
            } else if (generator != null) {
                Generator found = generatorOf(value);
                if (found == null) {
                    test(isMadeBy(value, generator), isNotMadeBy(value, generator));
                } else if (!found.equals(generator)) {
                    test(FALSE, TRUE);
                }
                matchAll(argumentsOf(pattern), fieldsOf(value, generator));
            } else {
                matchWhole(pattern, value);
            }
        }

        /** A pattern such as {@code int(a, b)} sees only one way to write a value, so its failure tells nothing. */
        private void matchWhole(Term<?> pattern, Term<?> value) {
            List<Term<?>> own = Formulas.namesIn(pattern).stream()
                    .filter(Formulas::isVariable)
                    .toList();
            own.forEach(variable -> meanings.computeIfAbsent(
                    variable, unused -> newVariable(Formulas.substituteSort(sortOf(variable), meanings))));
            Term<?> equal = Formulas.equal(value, Formulas.substitute(pattern, meanings));
            test(equal, own.isEmpty() || Formulas.isVariable(pattern) ? Formulas.not(equal) : TRUE);
        }

        private void test(Term<?> pass, Term<?> failure) {
            passes.add(pass);
            failures.add(failure);
        }
    }
}
