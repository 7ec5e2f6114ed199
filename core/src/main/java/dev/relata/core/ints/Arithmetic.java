package dev.relata.core.ints;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Numeral;
import java.math.BigInteger;

/** Exact arithmetic on numerals: on longs while results fit, and on big integers beyond. */
public final class Arithmetic {
    public static final Numeral<?> ZERO = Numeral.unbounded(0);
    public static final Numeral<?> ONE = Numeral.unbounded(1);
    public static final Numeral<?> MINUS_ONE = Numeral.unbounded(-1);

    /** One multiplication of numbers this long takes some milliseconds, and nothing can stop it. */
    private static final int LONGEST_UNSPLIT = 1 << 18;

    private Arithmetic() {}

    public static Numeral<?> add(Numeral<?> a, Numeral<?> b) {
        if (a.fitsLong() && b.fitsLong()) {
            long x = a.longValue();
            long y = b.longValue();
            long sum = x + y;
            if (((x ^ sum) & (y ^ sum)) >= 0) {
                return Numeral.unbounded(sum);
            }
        }
        return Numeral.of(a.bigValue().add(b.bigValue()));
    }

    public static Numeral<?> subtract(Numeral<?> a, Numeral<?> b) {
        if (a.fitsLong() && b.fitsLong()) {
            long x = a.longValue();
            long y = b.longValue();
            long difference = x - y;
            if (((x ^ y) & (x ^ difference)) >= 0) {
                return Numeral.unbounded(difference);
            }
        }
        return Numeral.of(a.bigValue().subtract(b.bigValue()));
    }

    public static Numeral<?> multiply(Numeral<?> a, Numeral<?> b) {
        if (a.fitsLong() && b.fitsLong()) {
            long low = a.longValue() * b.longValue();
            if (Math.multiplyHigh(a.longValue(), b.longValue()) == low >> 63) {
                return Numeral.unbounded(low);
            }
        }
        return Numeral.of(a.bigValue().multiply(b.bigValue()));
    }

    /** The product, paid for by the length of its factors. The meter can stop it midway. */
    public static Numeral<?> multiply(Numeral<?> a, Numeral<?> b, Meter meter) {
        return a.fitsLong() && b.fitsLong() ? multiply(a, b) : Numeral.of(multiply(a.bigValue(), b.bigValue(), meter));
    }

    /** Long factors are halved by Karatsuba's method, which recurses on the logarithm of their length. */
    static BigInteger multiply(BigInteger a, BigInteger b, Meter meter) {
        int longer = Math.max(a.bitLength(), b.bitLength());
        int shorter = Math.min(a.bitLength(), b.bitLength());
        if (longer <= LONGEST_UNSPLIT || shorter <= Long.SIZE) {
            meter.pace((1L + longer / Long.SIZE) * (1 + shorter / (16 * Long.SIZE)));
            return a.multiply(b);
        }
        int half = longer / 2;
        BigInteger highA = a.shiftRight(half);
        BigInteger highB = b.shiftRight(half);
        BigInteger lowA = a.subtract(highA.shiftLeft(half));
        BigInteger lowB = b.subtract(highB.shiftLeft(half));
        BigInteger high = multiply(highA, highB, meter);
        BigInteger low = multiply(lowA, lowB, meter);
        BigInteger middle =
                multiply(highA.add(lowA), highB.add(lowB), meter).subtract(high).subtract(low);
        return high.shiftLeft(half).add(middle).shiftLeft(half).add(low);
    }

    public static Numeral<?> negate(Numeral<?> a) {
        return subtract(ZERO, a);
    }

    public static Numeral<?> abs(Numeral<?> a) {
        return a.signum() < 0 ? negate(a) : a;
    }

    /** Truncates toward zero. */
    public static Numeral<?> quotient(Numeral<?> a, Numeral<?> b) {
        return a.fitsLong() && b.fitsLong() && a.longValue() != Long.MIN_VALUE
                ? Numeral.unbounded(a.longValue() / b.longValue())
                : Numeral.of(a.bigValue().divide(b.bigValue()));
    }

    /** Has the sign of the dividend. */
    public static Numeral<?> remainder(Numeral<?> a, Numeral<?> b) {
        return a.fitsLong() && b.fitsLong()
                ? Numeral.unbounded(a.longValue() % b.longValue())
                : Numeral.of(a.bigValue().remainder(b.bigValue()));
    }

    public static Numeral<?> floorQuotient(Numeral<?> a, Numeral<?> b) {
        Numeral<?> truncated = quotient(a, b);
        return a.signum() * b.signum() < 0 && remainder(a, b).signum() != 0 ? subtract(truncated, ONE) : truncated;
    }

    public static Numeral<?> ceilingQuotient(Numeral<?> a, Numeral<?> b) {
        Numeral<?> truncated = quotient(a, b);
        return a.signum() * b.signum() > 0 && remainder(a, b).signum() != 0 ? add(truncated, ONE) : truncated;
    }

    public static Numeral<?> gcd(Numeral<?> a, Numeral<?> b) {
        if (!a.fitsLong() || !b.fitsLong()) {
            return Numeral.of(a.bigValue().gcd(b.bigValue()));
        }
        long x = a.longValue();
        long y = b.longValue();
        while (y != 0) {
            long rest = x % y;
            x = y;
            y = rest;
        }
        return abs(Numeral.unbounded(x));
    }

    static Numeral<?> min(Numeral<?> a, Numeral<?> b) {
        return a.compareTo(b) <= 0 ? a : b;
    }

    static Numeral<?> max(Numeral<?> a, Numeral<?> b) {
        return a.compareTo(b) >= 0 ? a : b;
    }
}
