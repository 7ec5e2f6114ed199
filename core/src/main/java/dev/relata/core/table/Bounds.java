package dev.relata.core.table;

import dev.relata.core.ints.Domain;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An interval for each unknown of a tabled call. A table holds only the answers within its bounds, which may be finitely
 * many where all are not, and serves each call whose bounds lie within them.
 *
 * <p>For example, {@code even(n)} with {@code n} in 0..6 calls {@code even(m)} with {@code m} in 0..4, which reads the
 * same table. A recursive call whose bounds do not fit drops those that stick out, so bounds that move cannot make new
 * tables for ever.
 */
final class Bounds {
    static final Bounds NONE = new Bounds(new Domain[0]);

    private static final Term<?> UNBOUNDED = Terms.nil();

    /** Null for an unknown without bounds. */
    private final @Nullable Domain[] intervals;

    private Bounds(@Nullable Domain[] intervals) {
        this.intervals = intervals;
    }

    static Bounds of(List<Var<?>> unknowns) {
        @Nullable Domain[] intervals = null;
        for (int i = 0; i < unknowns.size(); i++) {
            if (unknowns.get(i) instanceof Cell cell
                    && cell.attributes().restriction() instanceof Domain domain
                    && domain.isBounding()) {
                intervals = intervals == null ? new Domain[unknowns.size()] : intervals;
                intervals[i] = interval(domain, domain.min(), domain.max());
            }
        }
        return intervals == null ? NONE : new Bounds(intervals);
    }

    private static @Nullable Domain interval(Domain model, @Nullable Numeral<?> low, @Nullable Numeral<?> high) {
        return low == null && high == null
                ? null
                : Domain.all().typedLike(model.sample()).within(low, high);
    }

    boolean includes(Bounds other) {
        for (int i = 0; i < intervals.length; i++) {
            Domain mine = intervals[i];
            Domain theirs = other == NONE ? null : other.intervals[i];
            if (mine != null && (theirs == null || theirs.within(mine.min(), mine.max()) != theirs)) {
                return false;
            }
        }
        return true;
    }

    /** These bounds, without those that the others exceed. */
    Bounds widenedTo(Bounds other) {
        @Nullable Domain[] wider = new Domain[intervals.length];
        boolean isBounded = false;
        for (int i = 0; i < intervals.length; i++) {
            Domain mine = intervals[i];
            Domain theirs = other.intervals[i];
            if (mine != null && theirs != null) {
                boolean keepsLow = theirs.within(mine.min(), null) == theirs;
                boolean keepsHigh = theirs.within(null, mine.max()) == theirs;
                wider[i] = interval(mine, keepsLow ? mine.min() : null, keepsHigh ? mine.max() : null);
                isBounded |= wider[i] != null;
            }
        }
        return isBounded ? new Bounds(wider) : NONE;
    }

    /** What the table of a call with these bounds is found by. */
    CallKey keyOf(Term<?> call) {
        Term<?> key = call;
        for (Domain interval : intervals) {
            key = Functor.CONS.apply(interval == null ? UNBOUNDED : Terms.opaque(interval), key);
        }
        return new CallKey(key);
    }

    /** Confines new unknowns. */
    void impose(Store store, List<Var<?>> unknowns) {
        for (int i = 0; i < intervals.length; i++) {
            Domain interval = intervals[i];
            if (interval != null) {
                interval.impose(store, unknowns.get(i));
            }
        }
    }
}
