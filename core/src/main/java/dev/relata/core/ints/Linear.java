package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.math.BigInteger;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A sum of multiples of different variables and a constant is zero, at most zero, or not zero. Prunes bounds. */
final class Linear extends IntPropagator {
    /** Bounds that have moved this often in one settling suggest a contradiction that elimination finds at once. */
    private static final int RUNS_BEFORE_ELIMINATION = 24;

    /** Values that lie no further apart than this are soon found by trying each. */
    private static final BigInteger WIDEST_GAP_TRIED = BigInteger.valueOf(256);

    private static final int MOST_GAPS = 8;

    final Numeral<?>[] factors;
    final Numeral<?> constant;
    final Sum.Comparison comparison;
    /** The settling in which elimination last looked at it thoroughly; once is enough for all that are connected. */
    long eliminatedIn = -1;

    private Linear(Store store, Numeral<?>[] factors, Term<?>[] terms, Numeral<?> constant, Sum.Comparison comparison) {
        super(store, terms, comparison != Sum.Comparison.NOT_ZERO);
        this.factors = factors;
        this.constant = constant;
        this.comparison = comparison;
    }

    static boolean post(
            Store store, Numeral<?>[] factors, Term<?>[] terms, Numeral<?> constant, Sum.Comparison comparison) {
        if (terms.length == 1) {
            return solve(store, factors[0], terms[0], constant, comparison);
        }
        int unbounded = 0;
        int boundless = 0;
        int linked = 0;
        for (Term<?> term : terms) {
            if (comparison != Sum.Comparison.NOT_ZERO
                    && Cell.deref(term) instanceof Cell cell
                    && !Domain.of(cell).isFinite()) {
                unbounded++;
                boundless += min(cell) == null && max(cell) == null ? 1 : 0;
                linked += isLinked(cell) ? 1 : 0;
            }
        }
        Linear linear = new Linear(store, factors, terms, constant, comparison);
        // Without bounds to move, propagation cannot see a contradictory cycle; this constraint may close one.
        boolean mayCloseCycle = linked > 1 && (boundless > 1 || linked == unbounded);
        return linear.post(store) && (!mayCloseCycle || !Elimination.refutes(store, linear, boundless > 1, -1));
    }

    private static boolean isLinked(Cell cell) {
        for (Watcher watcher : cell.attributes().watchers()) {
            if (watcher instanceof Linear other && other.isLive() && other.comparison != Sum.Comparison.NOT_ZERO) {
                return true;
            }
        }
        return false;
    }

    private static boolean solve(
            Store store, Numeral<?> factor, Term<?> term, Numeral<?> constant, Sum.Comparison comparison) {
        Numeral<?> target = Arithmetic.negate(constant);
        if (comparison == Sum.Comparison.AT_MOST_ZERO) {
            return atMost(store, factor, term, target);
        } else if (Arithmetic.remainder(target, factor).signum() != 0) {
            return comparison == Sum.Comparison.NOT_ZERO;
        }
        Numeral<?> value = Arithmetic.quotient(target, factor);
        return comparison == Sum.Comparison.ZERO
                ? Domain.narrow(store, term, value, value)
                : Domain.remove(store, term, value);
    }

    private static boolean atMost(Store store, Numeral<?> factor, Term<?> term, Numeral<?> limit) {
        return factor.signum() > 0
                ? Domain.narrow(store, term, null, Arithmetic.floorQuotient(limit, factor))
                : Domain.narrow(store, term, Arithmetic.ceilingQuotient(limit, factor), null);
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        if (!isLive()) {
            return true;
        } else if (Cell.deref(bound) instanceof Cell) {
            // Two of its variables may now be one.
            return retire(store) && current(store).require(comparison);
        }
        return super.wake(store, bound);
    }

    Sum current(Store store) {
        Sum sum = new Sum(store).plus(constant);
        for (int i = 0; i < terms.length; i++) {
            sum.add(factors[i], terms[i]);
        }
        return sum;
    }

    @Override
    boolean prune(Store store) {
        Numeral<?> fixed = constant;
        int open = 0;
        int last = -1;
        for (int i = 0; i < terms.length; i++) {
            if (Cell.deref(terms[i]) instanceof Numeral<?> value) {
                fixed = Arithmetic.add(fixed, Arithmetic.multiply(factors[i], value, store.meter()));
            } else {
                open++;
                last = i;
            }
        }
        if (open <= 1) {
            return retire(store)
                    && (open == 0
                            ? comparison.holdsOf(fixed)
                            : solve(store, factors[last], terms[last], fixed, comparison));
        } else if (comparison == Sum.Comparison.NOT_ZERO) {
            return true;
        } else if (runs(store) == RUNS_BEFORE_ELIMINATION
                && eliminatedIn != store.settlings()
                && Elimination.refutes(store, this, true, store.settlings())) {
            return false;
        } else if (comparison == Sum.Comparison.AT_MOST_ZERO) {
            Numeral<?> greatest = extreme(-1);
            return (greatest != null && greatest.signum() <= 0) ? retire(store) : pruneSide(store, 1);
        }
        return isDivisible(fixed) && pruneSide(store, 1) && pruneSide(store, -1);
    }

    private boolean isDivisible(Numeral<?> fixed) {
        Numeral<?> divisor = Arithmetic.ZERO;
        for (int i = 0; i < terms.length && !divisor.equals(Arithmetic.ONE); i++) {
            divisor = Cell.deref(terms[i]) instanceof Cell ? Arithmetic.gcd(divisor, factors[i]) : divisor;
        }
        return Arithmetic.remainder(fixed, divisor).signum() == 0;
    }

    /**
     * In an equation, each variable is fixed modulo what divides the other factors. Where that leaves its values far
     * apart, this clears the gap around zero, so that trying values starts with one that fits.
     */
    @Override
    protected boolean tighten(Store store) {
        if (comparison != Sum.Comparison.ZERO) {
            return true;
        }
        Sum sum = current(store);
        for (Cell cell : sum.coefficients.keySet()) {
            BigInteger others = BigInteger.ZERO;
            for (var each = sum.coefficients.entrySet().iterator(); each.hasNext() && !isNarrow(others); ) {
                Map.Entry<Cell, Numeral<?>> other = each.next();
                others = other.getKey() == cell
                        ? others
                        : others.gcd(other.getValue().bigValue());
            }
            BigInteger factor = requireNonNull(sum.coefficients.get(cell)).bigValue();
            BigInteger common = others.gcd(factor);
            BigInteger modulus = others.divide(common);
            if (modulus.signum() > 0 && !isNarrow(modulus)) {
                BigInteger target = sum.constant.bigValue().negate().divide(common);
                if (!clearGaps(
                        store, cell, target.multiply(factor.divide(common).modInverse(modulus)), modulus)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static boolean isNarrow(BigInteger modulus) {
        return modulus.signum() > 0 && modulus.compareTo(WIDEST_GAP_TRIED) <= 0;
    }

    /** Removes values nearest to zero for as long as they do not have this residue. */
    private static boolean clearGaps(Store store, Cell variable, BigInteger residue, BigInteger modulus) {
        for (int gaps = 0; gaps < MOST_GAPS && Cell.deref(variable) instanceof Cell open; gaps++) {
            BigInteger nearest = Domain.of(open).sample().bigValue();
            BigInteger below = nearest.subtract(nearest.subtract(residue).mod(modulus));
            if (below.equals(nearest)) {
                break;
            } else if (!Domain.removeBetween(store, open, Numeral.of(below), Numeral.of(below.add(modulus)))) {
                return false;
            }
        }
        return true;
    }

    /** One product's least value if the side is 1, or its greatest if it is -1; null if it has none. */
    private @Nullable Numeral<?> extreme(int index, int side) {
        Term<?> term = Cell.deref(terms[index]);
        Numeral<?> bound = factors[index].signum() == side ? min(term) : max(term);
        return bound == null ? null : Arithmetic.multiply(factors[index], bound);
    }

    private @Nullable Numeral<?> extreme(int side) {
        Numeral<?> total = constant;
        for (int i = 0; i < terms.length; i++) {
            Numeral<?> part = extreme(i, side);
            if (part == null) {
                return null;
            }
            total = Arithmetic.add(total, part);
        }
        return total;
    }

    /** Prunes by {@code side * sum <= 0}: each product can rise only by what the others' extremes leave. */
    private boolean pruneSide(Store store, int side) {
        Numeral<?> total = constant;
        int infinite = -1;
        for (int i = 0; i < terms.length; i++) {
            Numeral<?> part = extreme(i, side);
            if (part != null) {
                total = Arithmetic.add(total, part);
            } else if (infinite >= 0) {
                return true;
            } else {
                infinite = i;
            }
        }
        if (infinite >= 0) {
            return limit(store, infinite, total, side);
        } else if (total.signum() == side) {
            return false;
        }
        for (int i = 0; i < terms.length; i++) {
            if (Cell.deref(terms[i]) instanceof Cell
                    && !limit(store, i, Arithmetic.subtract(total, requireNonNull(extreme(i, side))), side)) {
                return false;
            }
        }
        return true;
    }

    private boolean limit(Store store, int index, Numeral<?> others, int side) {
        return side > 0
                ? atMost(store, factors[index], terms[index], Arithmetic.negate(others))
                : atMost(store, Arithmetic.negate(factors[index]), terms[index], others);
    }

    /** Shows as {@code sum([2, -1], [x, y], <=, 5)}. */
    @Override
    public Residual residual() {
        return new Residual(
                "sum",
                List.of(
                        Terms.list(List.<Term<?>>of(factors)),
                        Terms.list(Cell.resolveAll(terms)),
                        Terms.symbol(comparison.sign),
                        Arithmetic.negate(constant)));
    }
}
