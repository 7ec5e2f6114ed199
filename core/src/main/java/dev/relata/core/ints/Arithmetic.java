package dev.relata.core.ints;

import dev.relata.core.term.Numeral;

/** Exact arithmetic on numerals: on longs while results fit, and on big integers beyond. */
public final class Arithmetic {
    public static final Numeral<?> ZERO = Numeral.unbounded(0);
    public static final Numeral<?> ONE = Numeral.unbounded(1);
    public static final Numeral<?> MINUS_ONE = Numeral.unbounded(-1);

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
