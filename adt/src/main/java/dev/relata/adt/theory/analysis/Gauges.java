package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;
import static java.math.BigInteger.ONE;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives values integers to be compared by, as sums over those of the expressions that cannot be taken apart. */
final class Gauges {
    enum Gauge {
        /**
         * A number's magnitude. A free generator adds its number of fields to their weights, and a list's cell adds
         * only 1, so that a node outweighs the cells that hold its children. Any other value weighs 0.
         */
        WEIGHT,
        /** A number itself, a list's length, and a tree's number of inner nodes. Only an Int's can be negative. */
        LENGTH,
        /** The place of a value's generator among those of its sort. */
        PLACE;

        /** Whether it can tell values of this sort apart. The weight of a Nat would only repeat its length. */
        boolean suits(Term<?> sort) {
            List<Generator> generators = EquationChoice.freeGenerators(sort);
            if (Types.isNumeric(sort)) {
                return this == LENGTH || (this == WEIGHT && generators.isEmpty());
            }
            return switch (this) {
                case WEIGHT ->
                    Types.dataOf(sort) == null
                            || generators.stream().anyMatch(each -> each.cell().arity() > 0);
                case LENGTH -> generators.stream().anyMatch(Gauges::isInner);
                case PLACE -> generators.size() > 1;
            };
        }
    }

    record Gauged(Gauge gauge, Term<?> value) {}

    private record Summand(BigInteger factor, Gauge gauge, Term<?> value) {}

    private final Effort effort;
    private final List<Gauged> unknowns = new ArrayList<>();
    private final Map<Gauged, Integer> numbers = new HashMap<>();

    Gauges(Effort effort) {
        this.effort = effort;
    }

    Gauged unknown(int number) {
        return unknowns.get(number);
    }

    SizeSum total(Gauge gauge, List<Term<?>> values) {
        return values.stream().map(value -> of(gauge, value)).reduce(SizeSum.ZERO, SizeSum::plus);
    }

    SizeSum of(Gauge gauge, Term<?> value) {
        SizeSum sum = SizeSum.ZERO;
        Deque<Summand> rest = new ArrayDeque<>(List.of(new Summand(ONE, gauge, value)));
        while (!rest.isEmpty()) {
            Summand next = rest.pop();
            Gauge own = sortOf(next.value).equals(Prelude.NAT_SORT) ? Gauge.LENGTH : next.gauge;
            Deque<Summand> parts = new ArrayDeque<>();
            BigInteger constant = Types.isNumeric(sortOf(next.value))
                    ? splitNumber(own, next.value, parts)
                    : splitData(own, next.value, parts);
            sum = sum.plus(
                    next.factor, constant == null ? unknownFor(new Gauged(own, next.value)) : SizeSum.of(constant));
            parts.forEach(part -> rest.push(new Summand(part.factor.multiply(next.factor), part.gauge, part.value)));
            for (int i = 0; i <= sum.factors().size(); i++) {
                effort.step();
            }
        }
        return sum;
    }

    private SizeSum unknownFor(Gauged gauged) {
        return SizeSum.unknown(numbers.computeIfAbsent(gauged, unused -> {
            unknowns.add(gauged);
            return unknowns.size() - 1;
        }));
    }

    /** Gives the constant, and adds the other summands; or gives null if the value cannot be taken apart. */
    private static @Nullable BigInteger splitData(Gauge gauge, Term<?> value, Deque<Summand> parts) {
        Generator generator = EquationChoice.generatorOf(value);
        if (!gauge.suits(sortOf(value))) {
            return BigInteger.ZERO;
        } else if (generator == null) {
            return null;
        } else if (gauge == Gauge.PLACE) {
            return BigInteger.valueOf(
                    EquationChoice.freeGenerators(sortOf(value)).indexOf(generator));
        }
        List<Term<?>> fields = argumentsOf(value);
        for (int i = 0; i < fields.size(); i++) {
            if (gauge == Gauge.WEIGHT
                    || isOwnSort(generator, generator.declaration().parameters.get(i))) {
                parts.add(new Summand(ONE, gauge, fields.get(i)));
            }
        }
        boolean countsFields = gauge == Gauge.WEIGHT && generator.cell() != Functor.CONS;
        return BigInteger.valueOf(countsFields ? fields.size() : Math.min(1, parts.size()));
    }

    private static boolean isSizeOfList(Op op) {
        return op.isStock()
                && op.name().equals("size")
                && Types.dataOf(op.declaration.parameters.get(0)) == Prelude.LIST;
    }

    private static boolean isInner(Generator generator) {
        return generator.declaration().parameters.stream().anyMatch(field -> isOwnSort(generator, field));
    }

    private static boolean isOwnSort(Generator generator, Term<?> field) {
        return Types.dataOf(field) == Types.dataOf(generator.declaration().result);
    }

    /** The same for a number. */
    private static @Nullable BigInteger splitNumber(Gauge gauge, Term<?> value, Deque<Summand> parts) {
        if (Formulas.nodeOf(value) instanceof Numeral<?> number) {
            return gauge == Gauge.LENGTH ? number.bigValue() : number.bigValue().abs();
        }
        if (gauge != Gauge.LENGTH || !(Formulas.headOf(value) instanceof Op op) || op.arity() == 0) {
            return null;
        }
        Term<?> first = argumentsOf(value).get(0);
        Term<?> last = argumentsOf(value).get(op.arity() - 1);
        if (op.intrinsic == Intrinsic.ADD || op.intrinsic == Intrinsic.SUBTRACT) {
            parts.add(new Summand(ONE, gauge, first));
            parts.add(new Summand(op.intrinsic == Intrinsic.ADD ? ONE : ONE.negate(), gauge, last));
        } else if (op == Prelude.SUCC || isSizeOfList(op)) {
            parts.add(new Summand(ONE, gauge, first));
        } else if (op.intrinsic == Intrinsic.NEGATE) {
            parts.add(new Summand(ONE.negate(), gauge, first));
        } else if (op.intrinsic == Intrinsic.ABS) {
            parts.add(new Summand(ONE, Gauge.WEIGHT, first));
        } else if (op.intrinsic == Intrinsic.MULTIPLY && Formulas.nodeOf(first) instanceof Numeral<?> factor) {
            parts.add(new Summand(factor.bigValue(), gauge, last));
        } else if (op.intrinsic == Intrinsic.MULTIPLY && Formulas.nodeOf(last) instanceof Numeral<?> factor) {
            parts.add(new Summand(factor.bigValue(), gauge, first));
        } else {
            return null;
        }
        return op == Prelude.SUCC ? ONE : BigInteger.ZERO;
    }
}
