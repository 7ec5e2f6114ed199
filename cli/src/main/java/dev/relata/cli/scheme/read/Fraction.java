package dev.relata.cli.scheme.read;

import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import org.jspecify.annotations.Nullable;

/** An exact number that is not whole, in its lowest terms. */
public final class Fraction extends Number implements Comparable<Fraction> {
    private static final long serialVersionUID = 1;
    private static final MathContext BEYOND_DOUBLE = new MathContext(800);

    public final BigInteger top;
    public final BigInteger bottom;

    private Fraction(BigInteger top, BigInteger bottom) {
        this.top = top;
        this.bottom = bottom;
    }

    /** The quotient: a numeral if it is whole. The divisor is not zero. */
    public static Term<?> of(BigInteger top, BigInteger bottom) {
        BigInteger common = bottom.signum() < 0 ? top.gcd(bottom).negate() : top.gcd(bottom);
        return common.equals(bottom)
                ? Numeral.of(top.divide(bottom))
                : Terms.opaque(new Fraction(top.divide(common), bottom.divide(common)));
    }

    static double nearest(BigInteger top, BigInteger bottom) {
        return new BigDecimal(top).divide(new BigDecimal(bottom), BEYOND_DOUBLE).doubleValue();
    }

    @Override
    public double doubleValue() {
        return nearest(top, bottom);
    }

    @Override
    public float floatValue() {
        return (float) doubleValue();
    }

    @Override
    public long longValue() {
        return top.divide(bottom).longValue();
    }

    @Override
    public int intValue() {
        return (int) longValue();
    }

    @Override
    public int compareTo(Fraction other) {
        return top.multiply(other.bottom).compareTo(other.top.multiply(bottom));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Fraction fraction && compareTo(fraction) == 0;
    }

    @Override
    public int hashCode() {
        return 31 * top.hashCode() + bottom.hashCode();
    }

    @Override
    public String toString() {
        return top + "/" + bottom;
    }
}
