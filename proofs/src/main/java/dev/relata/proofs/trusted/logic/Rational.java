package dev.relata.proofs.trusted.logic;

import dev.relata.adt.lang.Spelling;
import java.math.BigInteger;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An exact fraction in lowest terms. The simplex lives on these, so small ones stay in two longs. */
public final class Rational implements Comparable<Rational> {
    public static final Rational ZERO = new Rational(0, 1, null, null);
    public static final Rational ONE = new Rational(1, 1, null, null);
    public static final Rational MINUS_ONE = new Rational(-1, 1, null, null);

    private static final int SMALL_BITS = 62;

    private final long top;
    /** Zero exactly when the number is held in the big fields. */
    private final long bottom;

    private final @Nullable BigInteger bigTop;
    private final @Nullable BigInteger bigBottom;

    private Rational(long top, long bottom, @Nullable BigInteger bigTop, @Nullable BigInteger bigBottom) {
        this.top = top;
        this.bottom = bottom;
        this.bigTop = bigTop;
        this.bigBottom = bigBottom;
    }

    public static Rational of(int whole) {
        return small(whole, 1);
    }

    public static Rational of(BigInteger whole) {
        return lowest(whole, BigInteger.ONE);
    }

    public static Rational of(BigInteger top, BigInteger bottom) {
        if (bottom.signum() == 0) {
            throw new ArithmeticException("division by zero");
        }
        BigInteger common = bottom.signum() < 0 ? top.gcd(bottom).negate() : top.gcd(bottom);
        return lowest(top.divide(common), bottom.divide(common));
    }

    /** Reads what {@link #toString} writes. */
    public static Rational parse(String text) {
        int slash = text.indexOf('/');
        return slash < 0
                ? of(Spelling.number(text))
                : of(Spelling.number(text.substring(0, slash)), Spelling.number(text.substring(slash + 1)));
    }

    private static Rational lowest(BigInteger top, BigInteger bottom) {
        return top.abs().bitLength() <= SMALL_BITS && bottom.bitLength() <= SMALL_BITS
                ? small(top.longValue(), bottom.longValue())
                : new Rational(0, 0, top, bottom);
    }

    private static Rational small(long top, long bottom) {
        if (top == 0) {
            return ZERO;
        } else if (bottom == 1 && (top == 1 || top == -1)) {
            return top == 1 ? ONE : MINUS_ONE;
        }
        return new Rational(top, bottom, null, null);
    }

    /** Whether the product is so small that the sum of two such is still small. */
    private static boolean fits(long a, long b) {
        return Long.numberOfLeadingZeros(Math.abs(a)) + Long.numberOfLeadingZeros(Math.abs(b)) > 128 - SMALL_BITS;
    }

    private static long gcd(long signed, long positive) {
        long a = Math.abs(signed);
        if (a <= 1 || positive == 1) {
            return a == 0 ? positive : 1;
        }
        int twos = Long.numberOfTrailingZeros(a | positive);
        a >>= Long.numberOfTrailingZeros(a);
        for (long b = positive; b != 0; ) {
            b >>= Long.numberOfTrailingZeros(b);
            long difference = Math.abs(a - b);
            a = Math.min(a, b);
            b = difference;
        }
        return a << twos;
    }

    public BigInteger numerator() {
        return bigTop == null ? BigInteger.valueOf(top) : bigTop;
    }

    public BigInteger denominator() {
        return bigBottom == null ? BigInteger.valueOf(bottom) : bigBottom;
    }

    public int signum() {
        return bigTop == null ? Long.signum(top) : bigTop.signum();
    }

    public boolean isInteger() {
        return bottom == 1 || BigInteger.ONE.equals(bigBottom);
    }

    /** A bound on the bits of its two parts. */
    public int bits() {
        return bottom != 0
                ? 2 * SMALL_BITS
                : numerator().bitLength() + denominator().bitLength();
    }

    public Rational plus(Rational other) {
        if (this == ZERO || other == ZERO) {
            return this == ZERO ? other : this;
        } else if (bottom != 0
                && other.bottom != 0
                && fits(top, other.bottom)
                && fits(other.top, bottom)
                && fits(bottom, other.bottom)) {
            long sum = top * other.bottom + other.top * bottom;
            long product = bottom * other.bottom;
            long common = bottom == 1 || other.bottom == 1 ? 1 : gcd(sum, product);
            return common == 1 ? small(sum, product) : small(sum / common, product / common);
        }
        return of(
                numerator().multiply(other.denominator()).add(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    public Rational minus(Rational other) {
        return plus(other.negated());
    }

    public Rational times(Rational other) {
        if (this == ONE || other == ZERO) {
            return other;
        } else if (other == ONE || this == ZERO) {
            return this;
        } else if (bottom != 0 && other.bottom != 0) {
            long left = gcd(top, other.bottom);
            long right = gcd(other.top, bottom);
            long a = left == 1 ? top : top / left;
            long b = right == 1 ? other.top : other.top / right;
            long c = right == 1 ? bottom : bottom / right;
            long d = left == 1 ? other.bottom : other.bottom / left;
            if (fits(a, b) && fits(c, d)) {
                return small(a * b, c * d);
            }
        }
        return of(numerator().multiply(other.numerator()), denominator().multiply(other.denominator()));
    }

    public Rational over(Rational other) {
        return times(
                other.top == 0
                        ? of(other.denominator(), other.numerator())
                        : small(other.bottom * other.signum(), Math.abs(other.top)));
    }

    public Rational negated() {
        return bigTop == null ? small(-top, bottom) : new Rational(0, 0, bigTop.negate(), bigBottom);
    }

    public Rational abs() {
        return signum() < 0 ? negated() : this;
    }

    public Rational floor() {
        return isInteger()
                ? this
                : of(numerator().subtract(numerator().mod(denominator())).divide(denominator()));
    }

    public Rational ceiling() {
        return negated().floor().negated();
    }

    /** The largest number of which both are whole multiples. */
    public Rational gcd(Rational other) {
        if (bottom == 1 && other.bottom == 1) {
            return other == ZERO ? abs() : small(gcd(top, Math.abs(other.top)), 1);
        }
        return of(
                numerator().multiply(other.denominator()).gcd(other.numerator().multiply(denominator())),
                denominator().multiply(other.denominator()));
    }

    @Override
    public int compareTo(Rational other) {
        if (bottom != 0 && bottom == other.bottom) {
            return Long.compare(top, other.top);
        } else if (bottom != 0 && other.bottom != 0 && fits(top, other.bottom) && fits(other.top, bottom)) {
            return Long.compare(top * other.bottom, other.top * bottom);
        }
        return numerator()
                .multiply(other.denominator())
                .compareTo(other.numerator().multiply(denominator()));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Rational number
                && top == number.top
                && bottom == number.bottom
                && Objects.equals(bigTop, number.bigTop)
                && Objects.equals(bigBottom, number.bigBottom);
    }

    @Override
    public int hashCode() {
        return bigTop == null ? Long.hashCode(top * 8191 + bottom) : bigTop.hashCode();
    }

    @Override
    public String toString() {
        return isInteger() ? numerator().toString() : numerator() + "/" + denominator();
    }
}
