package dev.relata.proofs.smt.theory;

import dev.relata.proofs.trusted.logic.Rational;
import org.jspecify.annotations.Nullable;

/** A number plus a multiple of a positive infinitesimal, which turns a strict bound into a weak one. */
record Amount(Rational real, Rational tiny) implements Comparable<Amount> {
    static final Amount ZERO = new Amount(Rational.ZERO, Rational.ZERO);

    Amount plus(Rational factor, Amount other) {
        return new Amount(real.plus(factor.times(other.real)), tiny.plus(factor.times(other.tiny)));
    }

    Rational at(Rational infinitesimal) {
        return real.plus(tiny.times(infinitesimal));
    }

    boolean isWhole() {
        return real.isInteger() && tiny.signum() == 0;
    }

    Rational floor() {
        return real.isInteger() && tiny.signum() < 0 ? real.minus(Rational.ONE) : real.floor();
    }

    @Override
    public int compareTo(Amount other) {
        int order = real.compareTo(other.real);
        return order == 0 ? tiny.compareTo(other.tiny) : order;
    }

    // Written out, since a record's own are slow to start.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Amount amount && real.equals(amount.real) && tiny.equals(amount.tiny);
    }

    @Override
    public int hashCode() {
        return 31 * real.hashCode() + tiny.hashCode();
    }
}
