package dev.relata.adt;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.headOf;
import static dev.relata.adt.theory.Formulas.nodeOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class TerminationProperties {
    @Property(seed = "1", tries = 200)
    void whatIsAcceptedEndsWhateverTheUndefinedCallsGive(@ForAll long seed) {
        RandomRecursion definition = new RandomRecursion(seed);
        Op op = (Op) Theory.parse(definition.text).operation("f").declaration.functor;
        boolean isAccepted = Semantics.recursionOf(op).terminates();
        for (int trial = 0; isAccepted && trial < 60; trial++) {
            NaiveModel model = new NaiveModel(op, new Random(seed + trial));
            Term<?> call = Formulas.apply(
                    op.declaration.result,
                    op,
                    op.declaration.parameters.stream()
                            .<Term<?>>map(model::anyValue)
                            .toList());
            model.value(call, Map.of());
            assertThat(model.isTooDeep).as("%s%s", definition.text, call).isFalse();
        }
        Statistics.label("shown by reasoning about sizes")
                .collect(isAccepted && !Semantics.recursionOf(op).isStructural())
                .coverage(coverage -> coverage.check(true).percentage(share -> share > 10));
    }

    /** Evaluates formulas, and gives each undefined call a random value. */
    private static final class NaiveModel {
        private static final int DEEPEST = 60;

        private final Op watched;
        private final Random random;
        private final Map<Term<?>, Term<?>> values = new HashMap<>();
        private int depth;
        boolean isTooDeep;

        NaiveModel(Op watched, Random random) {
            this.watched = watched;
            this.random = random;
        }

        Term<?> anyValue(Term<?> sort) {
            return anyValue(sort, 4);
        }

        private Term<?> anyValue(Term<?> sort, int size) {
            if (Types.isNumeric(sort)) {
                return Formulas.typed(
                        sort, Numeral.unbounded(random.nextInt(sort.equals(Prelude.INT_SORT) ? -4 : 0, 5)));
            }
            Generator generator = Types.dataOf(sort).generators.get().get(size > 0 && random.nextInt(4) > 0 ? 1 : 0);
            return Formulas.apply(
                    sort,
                    generator.cell(),
                    generator.fields(sort).stream()
                            .<Term<?>>map(field -> anyValue(field, size - 1))
                            .toList());
        }

        Term<?> value(Term<?> term, Map<Term<?>, Term<?>> meanings) {
            if (headOf(term) == null) {
                return meanings.getOrDefault(term, term);
            } else if (headOf(term) instanceof Op op && op.isLazy()) {
                boolean first = value(argumentsOf(term).get(0), meanings).equals(Formulas.TRUE);
                if (op == Prelude.IF) {
                    return value(argumentsOf(term).get(first ? 1 : 2), meanings);
                }
                return first == (op == Prelude.OR)
                        ? (op == Prelude.AND ? Formulas.FALSE : Formulas.TRUE)
                        : value(argumentsOf(term).get(1), meanings);
            }
            Term<?> call = Formulas.apply(
                    Formulas.substituteSort(sortOf(term), meanings),
                    headOf(term),
                    argumentsOf(term).stream()
                            .<Term<?>>map(part -> value(part, meanings))
                            .toList());
            if (headOf(call) instanceof Op op && !values.containsKey(call)) {
                depth += op == watched ? 1 : 0;
                isTooDeep |= depth > DEEPEST;
                values.put(call, isTooDeep ? anyValue(sortOf(call)) : result(op, call));
                depth -= op == watched ? 1 : 0;
            }
            return values.getOrDefault(call, call);
        }

        private Term<?> result(Op op, Term<?> call) {
            List<Term<?>> arguments = argumentsOf(call);
            if (op == Prelude.APPLY) {
                List<Term<?>> all = Stream.concat(argumentsOf(arguments.get(0)).stream(), Stream.of(arguments.get(1)))
                        .toList();
                return value(Formulas.apply(sortOf(call), Closure.bodyOf(nodeOf(arguments.get(0))), all), Map.of());
            } else if (op.intrinsic != null) {
                Term<?> value =
                        op.intrinsic.apply(nodeOf(arguments.get(0)), nodeOf(arguments.get(arguments.size() - 1)));
                return value == null ? anyValue(sortOf(call)) : Formulas.typed(sortOf(call), value);
            }
            for (TypedEquation equation : op.formulas.get()) {
                Map<Term<?>, Term<?>> found = new HashMap<>();
                if (Formulas.match(equation.left(), call, variable -> true, found)
                        && value(equation.guard(), found).equals(Formulas.TRUE)) {
                    return value(equation.right(), found);
                }
            }
            return anyValue(sortOf(call));
        }
    }
}
