package dev.relata.core.ints;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Numeral;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A polynomial in one integer unknown, with rational coefficients. Immutable. */
final class Polynomial {
    static final Polynomial UNKNOWN =
            new Polynomial(new BigInteger[] {BigInteger.ZERO, BigInteger.ONE}, BigInteger.ONE);

    /** The constant comes first, and the last is not zero unless it is the only one. */
    private final BigInteger[] numerators;

    /** Positive, so the numerators alone decide the polynomial's sign. */
    private final BigInteger denominator;

    private Polynomial(BigInteger[] numerators, BigInteger denominator) {
        int length = numerators.length;
        while (length > 1 && numerators[length - 1].signum() == 0) {
            length--;
        }
        BigInteger common = Arrays.stream(numerators).reduce(denominator, BigInteger::gcd);
        BigInteger divisor = denominator.signum() < 0 ? common.negate() : common;
        this.numerators = new BigInteger[length];
        Arrays.setAll(this.numerators, power -> numerators[power].divide(divisor));
        this.denominator = denominator.divide(divisor);
    }

    static Polynomial constant(BigInteger value) {
        return new Polynomial(new BigInteger[] {value}, BigInteger.ONE);
    }

    int degree() {
        return numerators.length - 1;
    }

    /** The length of its longest number. */
    int bitLength() {
        return Arrays.stream(numerators).mapToInt(BigInteger::bitLength).reduce(denominator.bitLength(), Math::max);
    }

    private BigInteger numerator(int power) {
        return power < numerators.length ? numerators[power] : BigInteger.ZERO;
    }

    /** This plus a multiple of the other. */
    Polynomial plus(BigInteger factor, Polynomial other) {
        BigInteger theirs = factor.multiply(denominator);
        BigInteger[] sum = new BigInteger[Math.max(numerators.length, other.numerators.length)];
        Arrays.setAll(
                sum,
                power -> numerator(power)
                        .multiply(other.denominator)
                        .add(other.numerator(power).multiply(theirs)));
        return new Polynomial(sum, denominator.multiply(other.denominator));
    }

    Polynomial minus(Polynomial other) {
        return plus(BigInteger.ONE.negate(), other);
    }

    Polynomial times(Polynomial other) {
        BigInteger[] product = new BigInteger[degree() + other.degree() + 1];
        Arrays.fill(product, BigInteger.ZERO);
        for (int i = 0; i < numerators.length; i++) {
            for (int j = 0; j < other.numerators.length; j++) {
                product[i + j] = product[i + j].add(numerators[i].multiply(other.numerators[j]));
            }
        }
        return new Polynomial(product, denominator.multiply(other.denominator));
    }

    Polynomial dividedBy(BigInteger divisor) {
        return new Polynomial(numerators, denominator.multiply(divisor));
    }

    /** Exactly the integers at which it compares so with zero; null if there are none. */
    @Nullable
    Domain solve(Sum.Comparison comparison, Meter meter) {
        meter.step();
        List<BigInteger> cuts = List.copyOf(cuts(meter));
        List<@Nullable Numeral<?>> ends = new ArrayList<>();
        boolean heldBefore = false;
        for (int i = 0; i <= cuts.size(); i++) {
            // The sign is the same from just above one cut up to the next.
            BigInteger from = i == 0 ? null : cuts.get(i - 1).add(BigInteger.ONE);
            BigInteger to = i == cuts.size() ? null : cuts.get(i);
            int sign = signAt(from == null ? cuts.get(0) : from, meter);
            boolean holds = comparison.holdsOf(Numeral.unbounded(sign));
            if (holds && heldBefore) {
                ends.set(ends.size() - 1, numeral(to));
            } else if (holds) {
                ends.add(numeral(from));
                ends.add(numeral(to));
            }
            heldBefore = holds;
        }
        return RangeDomain.of(ends, Arithmetic.ZERO);
    }

    private static @Nullable Numeral<?> numeral(@Nullable BigInteger value) {
        return value == null ? null : Numeral.of(value);
    }

    /**
     * Integers, among which is every n with different signs at n and n + 1. Where a polynomial's difference keeps its
     * sign, the polynomial is monotone, so bisection finds its cuts from those of its difference.
     */
    private NavigableSet<BigInteger> cuts(Meter meter) {
        BigInteger bound = rootBound();
        NavigableSet<BigInteger> cuts = new TreeSet<>(List.of(bound.negate()));
        List<Polynomial> differences = new ArrayList<>();
        for (Polynomial next = this; next.degree() > 0; next = next.difference()) {
            meter.pace((long) next.degree() * next.degree());
            differences.add(next);
        }
        for (int order = differences.size() - 1; order >= 0; order--) {
            NavigableSet<BigInteger> turns = cuts;
            turns.add(bound);
            cuts = new TreeSet<>(List.of(bound.negate()));
            BigInteger from = bound.negate();
            for (BigInteger turn : turns) {
                BigInteger to = turn.add(BigInteger.ONE);
                differences.get(order).addCuts(from, to, cuts, meter);
                from = to;
            }
        }
        return cuts;
    }

    /** A number above the magnitude of every root: Fujiwara's bound, rounded up to a power of two. */
    private BigInteger rootBound() {
        int leading = numerators[degree()].abs().bitLength();
        int bits = 0;
        for (int power = 0; power < degree(); power++) {
            bits = Math.max(bits, (numerators[power].abs().bitLength() - leading + 1) / (degree() - power) + 1);
        }
        return BigInteger.ONE.shiftLeft(bits + 2);
    }

    /** A positive multiple of {@code p(n + 1) - p(n)}. */
    private Polynomial difference() {
        BigInteger[] shifted = numerators.clone();
        for (int done = 0; done < degree(); done++) {
            for (int power = degree() - 1; power >= done; power--) {
                shifted[power] = shifted[power].add(shifted[power + 1]);
            }
        }
        Arrays.setAll(shifted, power -> shifted[power].subtract(numerators[power]));
        return new Polynomial(shifted, BigInteger.ONE);
    }

    /** Adds the cuts in an interval, on which it must be monotone. */
    private void addCuts(BigInteger from, BigInteger to, NavigableSet<BigInteger> cuts, Meter meter) {
        int last = signAt(to, meter);
        BigInteger low = from;
        for (int sign = signAt(low, meter); sign != last; sign = signAt(low, meter)) {
            BigInteger high = to;
            meter.pace((long) degree() * to.subtract(low).bitLength());
            while (high.subtract(low).compareTo(BigInteger.ONE) > 0) {
                BigInteger middle = low.add(high).shiftRight(1);
                if (signAt(middle, meter) == sign) {
                    low = middle;
                } else {
                    high = middle;
                }
            }
            cuts.add(low);
            low = high;
        }
    }

    private int signAt(BigInteger point, Meter meter) {
        BigInteger value = BigInteger.ZERO;
        for (int power = degree(); power >= 0; power--) {
            value = Arithmetic.multiply(value, point, meter).add(numerators[power]);
        }
        return value.signum();
    }
}
