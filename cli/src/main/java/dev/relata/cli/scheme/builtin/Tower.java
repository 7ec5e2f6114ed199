package dev.relata.cli.scheme.builtin;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.read.Fraction;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;

/** Arithmetic on whole numbers, fractions and floats. A float among the operands makes the result one. */
final class Tower {
    static final Term<?> ZERO = Numeral.unbounded(0);
    static final Term<?> ONE = Numeral.unbounded(1);

    /** A power with more bits would take minutes, during which no budget could stop it. */
    private static final long MOST_BITS = 1 << 24;

    enum Operator {
        ADD,
        SUBTRACT,
        MULTIPLY,
        DIVIDE
    }

    private Tower() {}

    static Term<?> apply(Operator operator, Object left, Object right) {
        if (operator != Operator.DIVIDE && isSmall(left) && isSmall(right)) {
            long a = ((Numeral<?>) left).longValue();
            long b = ((Numeral<?>) right).longValue();
            return Numeral.unbounded(operator == Operator.ADD ? a + b : operator == Operator.SUBTRACT ? a - b : a * b);
        } else if (operator == Operator.DIVIDE && right.equals(ZERO)) {
            throw new Misuse("this divides by zero");
        } else if (isInexact(left) || isInexact(right)) {
            return Terms.val(
                    switch (operator) {
                        case ADD -> real(left) + real(right);
                        case SUBTRACT -> real(left) - real(right);
                        case MULTIPLY -> real(left) * real(right);
                        case DIVIDE -> real(left) / real(right);
                    });
        }
        BigInteger a = top(left).multiply(operator == Operator.MULTIPLY ? top(right) : bottom(right));
        BigInteger b =
                operator == Operator.MULTIPLY ? BigInteger.ZERO : top(right).multiply(bottom(left));
        return operator == Operator.DIVIDE
                ? Fraction.of(a, b)
                : Fraction.of(
                        operator == Operator.ADD ? a.add(b) : a.subtract(b),
                        bottom(left).multiply(bottom(right)));
    }

    /** Whether it is a whole number whose products fit a long. */
    private static boolean isSmall(Object value) {
        return value instanceof Numeral<?> number
                && number.fitsLong()
                && (int) number.longValue() == number.longValue();
    }

    /** The steps that making a number counts for. */
    static long cost(Object number) {
        return isSmall(number) || isInexact(number)
                ? 0
                : (top(number).bitLength() + bottom(number).bitLength()) / Long.SIZE;
    }

    /** Below, at or above zero; or not a number, if an operand is not. */
    static double compare(Object left, Object right) {
        if (left instanceof Numeral<?> a && right instanceof Numeral<?> b) {
            return a.compareTo(b);
        } else if (isInexact(left) || isInexact(right)) {
            return real(left) == real(right) ? 0 : real(left) - real(right);
        }
        return top(apply(Operator.SUBTRACT, left, right)).signum();
    }

    static boolean isInexact(Object number) {
        return SchemeValues.content(number) instanceof Double;
    }

    static double real(Object value) {
        if (SchemeValues.content(value) instanceof Number number) {
            return number.doubleValue();
        }
        return top(value).doubleValue();
    }

    static double nonNegative(Object number) {
        if (real(number) < 0) {
            throw new Misuse("complex numbers are not supported");
        }
        return real(number);
    }

    static BigInteger top(Object value) {
        if (value instanceof Numeral<?> number) {
            return number.bigValue();
        } else if (SchemeValues.content(value) instanceof Fraction fraction) {
            return fraction.top;
        }
        throw Misuse.expected(isInexact(value) ? "an exact number" : "a number", value);
    }

    static BigInteger bottom(Object number) {
        return SchemeValues.content(number) instanceof Fraction fraction ? fraction.bottom : BigInteger.ONE;
    }

    static BigInteger whole(Object value) {
        if (exact(value) instanceof Numeral<?> number) {
            return number.bigValue();
        }
        throw Misuse.expected("a whole number", value);
    }

    static Object exact(Object number) {
        if (!isInexact(number)) {
            return number;
        } else if (!Double.isFinite(real(number))) {
            throw Misuse.expected("a finite number", number);
        }
        BigDecimal decimal = new BigDecimal(real(number));
        return Fraction.of(decimal.unscaledValue(), BigInteger.TEN.pow(decimal.scale()));
    }

    static Term<?> divideWhole(Object left, Object right, boolean isQuotient) {
        if (whole(right).signum() == 0) {
            throw new Misuse("this divides by zero");
        }
        BigInteger result =
                isQuotient ? whole(left).divide(whole(right)) : whole(left).remainder(whole(right));
        return isInexact(left) || isInexact(right) ? Terms.val(result.doubleValue()) : Numeral.of(result);
    }

    static Term<?> floor(Object number) {
        if (isInexact(number)) {
            return Terms.val(Math.floor(real(number)));
        }
        return Numeral.of(top(number).subtract(top(number).mod(bottom(number))).divide(bottom(number)));
    }

    static Term<?> power(Object base, Object exponent, SchemeEvaluator evaluator) {
        if (isInexact(base) || !(exponent instanceof Numeral<?> times)) {
            return Terms.val(Math.pow(exponent instanceof Numeral ? real(base) : nonNegative(base), real(exponent)));
        }
        double bits = Math.abs(real(times))
                * Math.max(top(base).bitLength(), bottom(base).bitLength());
        if (bits > MOST_BITS) {
            throw new Misuse("the result is too large");
        }
        evaluator.charge((long) bits / Long.SIZE);
        int count = (int) Math.abs(times.longValue());
        Term<?> power = Fraction.of(top(base).pow(count), bottom(base).pow(count));
        return times.signum() < 0 ? apply(Operator.DIVIDE, ONE, power) : power;
    }

    static Object root(Object number) {
        double near = Math.sqrt(nonNegative(number));
        Term<?> exact = isInexact(number)
                ? ZERO
                : Fraction.of(top(number).sqrt(), bottom(number).sqrt());
        return apply(Operator.MULTIPLY, exact, exact).equals(number) ? exact : Terms.val(near);
    }
}
