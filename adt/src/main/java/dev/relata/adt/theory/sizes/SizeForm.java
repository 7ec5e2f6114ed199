package dev.relata.adt.theory.sizes;

import dev.relata.core.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;

/** A constant plus multiples of unknown sizes, under construction. An overflow throws an {@link ArithmeticException}. */
public final class SizeForm {
    /** The measure of a term that cannot be taken apart. */
    public record UnknownSize(Term<?> term, Measure measure) {}

    /** None is 0. */
    public final Map<UnknownSize, Long> factors = new LinkedHashMap<>(4);

    private long constant;

    public long constant() {
        return constant;
    }

    public SizeForm plus(long number) {
        constant = Math.addExact(constant, number);
        return this;
    }

    public SizeForm plus(long factor, SizeForm other) {
        if (factor != 0) {
            other.factors.forEach((unknown, own) -> plus(Math.multiplyExact(factor, own), unknown));
        }
        return plus(Math.multiplyExact(factor, other.constant));
    }

    void plus(long factor, UnknownSize unknown) {
        long total = Math.addExact(factor, factors.getOrDefault(unknown, 0L));
        if (total == 0) {
            factors.remove(unknown);
        } else {
            factors.put(unknown, total);
        }
    }
}
