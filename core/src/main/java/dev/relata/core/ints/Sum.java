package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A linear form under construction: multiples of different variables, and a constant. */
public final class Sum {
    /** How a sum compares with zero. */
    public enum Comparison {
        ZERO("="),
        AT_MOST_ZERO("<="),
        NOT_ZERO("!=");

        final String sign;

        Comparison(String sign) {
            this.sign = sign;
        }

        boolean holdsOf(Numeral<?> value) {
            return this == AT_MOST_ZERO ? value.signum() <= 0 : (value.signum() == 0) == (this == ZERO);
        }
    }

    final Map<Cell, Numeral<?>> coefficients = new LinkedHashMap<>(4);
    Numeral<?> constant = Arithmetic.ZERO;
    private final Store store;
    private boolean consistent = true;

    /** Zero. */
    public Sum(Store store) {
        this.store = store;
    }

    /** Adds a multiple of a term, which is thereby an integer. */
    public Sum add(Numeral<?> coefficient, Term<?> term) {
        consistent = consistent && Domain.all().impose(store, Cell.deref(term));
        Term<?> value = Cell.deref(term);
        if (value instanceof Numeral<?> numeral) {
            constant = Arithmetic.add(constant, Arithmetic.multiply(coefficient, numeral, store.meter()));
        } else if (value instanceof Cell cell) {
            Numeral<?> total = Arithmetic.add(coefficient, coefficients.getOrDefault(cell, Arithmetic.ZERO));
            if (total.signum() == 0) {
                coefficients.remove(cell);
            } else {
                coefficients.put(cell, total);
            }
        }
        return this;
    }

    /** Adds a multiple of another sum. */
    public Sum add(Numeral<?> factor, Sum other) {
        consistent &= other.consistent;
        store.meter().pace(other.coefficients.size());
        for (Map.Entry<Cell, Numeral<?>> entry : other.coefficients.entrySet()) {
            add(Arithmetic.multiply(factor, entry.getValue(), store.meter()), entry.getKey());
        }
        return add(factor, other.constant);
    }

    /** Adds a term. */
    public Sum plus(Term<?> term) {
        return add(Arithmetic.ONE, term);
    }

    /** Subtracts a term. */
    public Sum minus(Term<?> term) {
        return add(Arithmetic.MINUS_ONE, term);
    }

    /** The product of two sums, neither of which may be used afterwards; null if that is contradictory. */
    public @Nullable Sum times(Sum other) {
        Numeral<?> mine = value();
        Numeral<?> theirs = other.value();
        if (mine != null || theirs != null) {
            return mine != null ? new Sum(store).add(mine, other) : new Sum(store).add(requireNonNull(theirs), this);
        }
        boolean isSquare =
                coefficients.equals(other.coefficients) && constant.equals(other.constant) && other.consistent;
        Term<?> left = toTerm();
        Term<?> right = isSquare ? left : other.toTerm();
        Cell product = store.newCell();
        return left != null && right != null && Product.post(store, left, right, product)
                ? new Sum(store).plus(product)
                : null;
    }

    /** The truncated quotient or the remainder, on the terms of {@link #times}. */
    public @Nullable Sum dividedBy(Sum other, boolean remainderWanted) {
        Term<?> dividend = toTerm();
        Term<?> divisor = other.toTerm();
        if (dividend instanceof Numeral<?> a && divisor instanceof Numeral<?> b) {
            return b.signum() == 0
                    ? null
                    : new Sum(store).plus(remainderWanted ? Arithmetic.remainder(a, b) : Arithmetic.quotient(a, b));
        }
        Cell quotient = store.newCell();
        Cell remainder = store.newCell();
        return dividend != null && divisor != null && Division.post(store, dividend, divisor, quotient, remainder)
                ? new Sum(store).plus(remainderWanted ? remainder : quotient)
                : null;
    }

    /** Its value, if it has no variable. */
    public @Nullable Numeral<?> value() {
        return consistent && coefficients.isEmpty() ? constant : null;
    }

    /** A term that equals the sum, which must not be used afterwards; null if that is contradictory. */
    public @Nullable Term<?> toTerm() {
        if (consistent && coefficients.isEmpty()) {
            return constant;
        } else if (isShiftedVariable() && constant.signum() == 0) {
            return coefficients.keySet().iterator().next();
        }
        Cell result = store.newCell();
        return minus(result).require(Comparison.ZERO) ? result : null;
    }

    boolean isShiftedVariable() {
        return consistent && coefficients.size() == 1 && coefficients.containsValue(Arithmetic.ONE);
    }

    /** Gives each factor and term of a constraint that {@link #require} posted, and its comparison; null for any other. */
    public static @Nullable Comparison read(Propagator constraint, BiConsumer<Numeral<?>, Term<?>> summand) {
        if (!(constraint instanceof Linear linear)) {
            return null;
        }
        summand.accept(Arithmetic.ONE, linear.constant);
        for (int i = 0; i < linear.terms.length; i++) {
            summand.accept(linear.factors[i], linear.terms[i]);
        }
        return linear.comparison;
    }

    /** Posts the constraint that the sum compares so with zero; false if it is seen not to. */
    public boolean require(Comparison comparison) {
        if (!consistent || coefficients.isEmpty()) {
            return consistent && comparison.holdsOf(constant);
        }
        Term<?>[] variables = coefficients.keySet().toArray(new Term<?>[0]);
        Numeral<?>[] factors = coefficients.values().toArray(new Numeral<?>[0]);
        return Linear.post(store, factors, variables, constant, comparison);
    }
}
