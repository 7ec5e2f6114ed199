package dev.relata.adt.theory.analysis;

import java.math.BigInteger;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * A constant plus multiples of unknown integers.
 *
 * @param factors by the unknown's number; none is zero, and the map never changes
 */
record SizeSum(NavigableMap<Integer, BigInteger> factors, BigInteger constant) {
    static final SizeSum ZERO = of(BigInteger.ZERO);

    static SizeSum of(BigInteger constant) {
        return new SizeSum(new TreeMap<>(), constant);
    }

    static SizeSum unknown(int number) {
        NavigableMap<Integer, BigInteger> one = new TreeMap<>();
        one.put(number, BigInteger.ONE);
        return new SizeSum(one, BigInteger.ZERO);
    }

    SizeSum plus(BigInteger times, SizeSum other) {
        NavigableMap<Integer, BigInteger> sum = new TreeMap<>(factors);
        other.factors.forEach((unknown, factor) -> sum.merge(unknown, factor.multiply(times), BigInteger::add));
        sum.values().removeIf(factor -> factor.signum() == 0);
        return new SizeSum(sum, constant.add(other.constant.multiply(times)));
    }

    SizeSum plus(SizeSum other) {
        return plus(BigInteger.ONE, other);
    }

    SizeSum plus(long number) {
        return new SizeSum(factors, constant.add(BigInteger.valueOf(number)));
    }

    SizeSum minus(SizeSum other) {
        return plus(BigInteger.ONE.negate(), other);
    }

    SizeSum times(BigInteger factor) {
        return ZERO.plus(factor, this);
    }

    /** One without a common factor that is negative for the same integers. */
    SizeSum reduced() {
        BigInteger common = factors.values().stream().reduce(BigInteger.ZERO, BigInteger::gcd);
        if (common.compareTo(BigInteger.ONE) <= 0) {
            return this;
        }
        NavigableMap<Integer, BigInteger> smaller = new TreeMap<>(factors);
        smaller.replaceAll((unknown, factor) -> factor.divide(common));
        return new SizeSum(smaller, constant.subtract(constant.mod(common)).divide(common));
    }
}
