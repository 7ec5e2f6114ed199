package dev.relata.core.ints;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;

/** {@code x = q * y + r}, where {@code y} is not zero, and {@code r} is smaller than it and has the sign of {@code x}. */
public final class Division extends IntPropagator {
    private Division(Store store, Term<?>[] terms) {
        super(store, terms, true);
    }

    /** Posts the constraint; false if it is seen to fail. */
    public static boolean post(Store store, Term<?> x, Term<?> y, Term<?> quotient, Term<?> remainder) {
        Cell multiple = store.newCell();
        return new Division(store, new Term<?>[] {x, y, quotient, remainder, multiple}).post(store)
                && Domain.remove(store, y, Arithmetic.ZERO)
                && Product.post(store, quotient, y, multiple)
                && new Sum(store).plus(multiple).plus(remainder).minus(x).require(Sum.Comparison.ZERO);
    }

    @Override
    boolean prune(Store store) {
        Term<?> x = Cell.deref(terms[0]);
        Term<?> y = Cell.deref(terms[1]);
        Term<?> remainder = terms[3];
        if (x instanceof Numeral<?> a && y instanceof Numeral<?> b) {
            if (b.signum() == 0) {
                return false;
            }
            Numeral<?> quotient = Arithmetic.quotient(a, b);
            return retire(store) && Domain.narrow(store, terms[2], quotient, quotient);
        }
        // Both the remainder and the multiple lie between zero and the dividend.
        Numeral<?> least = min(x);
        Numeral<?> greatest = max(x);
        Numeral<?> low = least == null ? null : Arithmetic.min(least, Arithmetic.ZERO);
        Numeral<?> high = greatest == null ? null : Arithmetic.max(greatest, Arithmetic.ZERO);
        Numeral<?> leastDivisor = min(y);
        Numeral<?> greatestDivisor = max(y);
        if (!Domain.narrow(store, remainder, low, high) || !Domain.narrow(store, terms[4], low, high)) {
            return false;
        }
        if (leastDivisor != null && greatestDivisor != null) {
            Numeral<?> largest = Arithmetic.max(Arithmetic.abs(leastDivisor), Arithmetic.abs(greatestDivisor));
            Numeral<?> limit = Arithmetic.subtract(largest, Arithmetic.ONE);
            if (!Domain.narrow(store, remainder, Arithmetic.negate(limit), limit)) {
                return false;
            }
        }
        Domain remainders = Domain.of(Cell.deref(remainder));
        Numeral<?> leastRemainder = remainders.min();
        Numeral<?> greatestRemainder = remainders.max();
        if (leastRemainder != null && leastRemainder.signum() > 0) {
            return Domain.narrow(store, x, leastRemainder, null) && exceed(store, y, leastRemainder);
        } else if (greatestRemainder != null && greatestRemainder.signum() < 0) {
            return Domain.narrow(store, x, null, greatestRemainder)
                    && exceed(store, y, Arithmetic.abs(greatestRemainder));
        }
        return true;
    }

    /** The divisor's magnitude is above this. */
    private static boolean exceed(Store store, Term<?> divisor, Numeral<?> magnitude) {
        Domain divisors = Domain.of(Cell.deref(divisor));
        Numeral<?> above = Arithmetic.add(magnitude, Arithmetic.ONE);
        Numeral<?> below = Arithmetic.negate(above);
        return Domain.narrow(
                store,
                divisor,
                divisors.within(null, below) == null ? above : null,
                divisors.within(above, null) == null ? below : null);
    }

    @Override
    public Residual residual() {
        return new Residual("division", Cell.resolveAll(terms).subList(0, 4));
    }
}
