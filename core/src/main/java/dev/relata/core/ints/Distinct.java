package dev.relata.core.ints;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The terms, each plus its offset, are all different. A fixed value is taken from all others. Over small domains it
 * also counts: too few values fail, and if there are just enough, a value that only one term can have is its value.
 */
public final class Distinct extends IntPropagator {
    private final long[] offsets;

    private Distinct(Store store, Term<?>[] terms, long[] offsets) {
        super(store, terms, true);
        this.offsets = offsets;
    }

    /** Posts the constraint on sums, which must not be used afterwards; false if it is seen to fail. */
    public static boolean post(Store store, List<Sum> sums) {
        Term<?>[] terms = new Term<?>[sums.size()];
        long[] offsets = new long[terms.length];
        for (int i = 0; i < terms.length; i++) {
            Sum sum = sums.get(i);
            if (sum.isShiftedVariable() && BitDomain.isModest(sum.constant)) {
                offsets[i] = sum.constant.longValue();
                sum.constant = Arithmetic.ZERO;
            }
            terms[i] = sum.toTerm();
            if (terms[i] == null) {
                return false;
            }
        }
        Distinct distinct = new Distinct(store, terms, offsets);
        if (!distinct.post(store) || distinct.hasTwins()) {
            return false;
        }
        for (int i = 0; i < terms.length; i++) {
            if (Cell.deref(terms[i]) instanceof Cell cell) {
                store.watch(cell, distinct.new Member(i));
            } else if (!distinct.exclude(store, i)) {
                return false;
            }
        }
        return true;
    }

    /** Watches one term. */
    private final class Member extends Watcher {
        private final int index;

        Member(int index) {
            this.index = index;
        }

        @Override
        protected boolean wake(Store store, Cell bound) {
            if (Cell.deref(bound) instanceof Cell alias) {
                store.watch(alias, this);
                store.meter().pace(terms.length);
                return !hasTwins();
            }
            return exclude(store, index);
        }
    }

    private boolean hasTwins() {
        Set<Term<?>> seen = new HashSet<>();
        for (int i = 0; i < terms.length; i++) {
            if (!seen.add(Functor.CONS.apply(Cell.deref(terms[i]), Numeral.unbounded(offsets[i])))) {
                return true;
            }
        }
        return false;
    }

    private boolean exclude(Store store, int fixed) {
        store.meter().pace(terms.length);
        if (!(Cell.deref(terms[fixed]) instanceof Numeral<?> value)) {
            return false;
        }
        for (int i = 0; i < terms.length; i++) {
            long shift = offsets[fixed] - offsets[i];
            if (i != fixed
                    && !Domain.remove(
                            store, terms[i], shift == 0 ? value : Arithmetic.add(value, Numeral.unbounded(shift)))) {
                return false;
            }
        }
        return true;
    }

    @Override
    boolean prune(Store store) {
        int open = 0;
        long base = Long.MAX_VALUE;
        long top = Long.MIN_VALUE;
        boolean isSmall = true;
        for (int i = 0; i < terms.length; i++) {
            if (Cell.deref(terms[i]) instanceof Cell cell) {
                open++;
                if (Domain.of(cell) instanceof BitDomain domain) {
                    base = Math.min(base, domain.least + offsets[i]);
                    top = Math.max(top, domain.greatest() + offsets[i]);
                } else {
                    isSmall = false;
                }
            }
        }
        if (open <= 1) {
            return retire(store);
        }
        return !isSmall || top - base >= Long.SIZE || count(store, open, base);
    }

    private boolean count(Store store, int open, long base) {
        long once = 0;
        long twice = 0;
        for (int i = 0; i < terms.length; i++) {
            long values = valuesOf(i, base);
            twice |= once & values;
            once |= values;
        }
        if (Long.bitCount(once) != open) {
            return Long.bitCount(once) > open;
        }
        for (int i = 0; i < terms.length && once != twice; i++) {
            long own = valuesOf(i, base) & ~twice;
            if (own != 0) {
                Numeral<?> value = Numeral.unbounded(base + Long.numberOfTrailingZeros(own) - offsets[i]);
                if (Long.bitCount(own) > 1 || !Domain.narrow(store, terms[i], value, value)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** The values of an open term, plus its offset, as bits from the base. */
    private long valuesOf(int index, long base) {
        return Cell.deref(terms[index]) instanceof Cell cell && Domain.of(cell) instanceof BitDomain domain
                ? domain.bits << (domain.least + offsets[index] - base)
                : 0;
    }

    @Override
    public Residual residual() {
        List<Term<?>> members = new ArrayList<>();
        for (int i = 0; i < terms.length; i++) {
            Term<?> term = Cell.deref(terms[i]);
            members.add(offsets[i] == 0 ? term : Terms.compound("plus", term, offsets[i]));
        }
        return new Residual("distinct", members);
    }
}
