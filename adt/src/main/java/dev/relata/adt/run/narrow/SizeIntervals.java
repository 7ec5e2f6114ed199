package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.sizes.Measure;
import dev.relata.adt.theory.sizes.Measurer;
import dev.relata.adt.theory.sizes.SizeForm;
import dev.relata.core.ints.Domain;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Inequalities over unknown sizes, and a search for a contradiction among them by narrowing intervals. It changes nothing
 * in the store. An overflow throws an {@link ArithmeticException}.
 */
final class SizeIntervals {
    /** Bounds may creep for ever. Sweeps go both ways in turn, so a few carry a bound along any chain of calls. */
    private static final int MOST_SWEEPS = 10;

    private static final long NONE = Long.MAX_VALUE;

    /** The greatest value of a size, and that of its negation; or {@link #NONE}. */
    private static final class Interval {
        long up;
        long down;

        long towards(long direction) {
            return direction > 0 ? up : down;
        }
    }

    /** That the constant and the multiples add up to at least 0. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Inequality(long constant, long[] factors, Interval[] sizes) {}

    private final Map<SizeForm.UnknownSize, Interval> intervals = new HashMap<>();
    private final List<Inequality> inequalities = new ArrayList<>();
    private boolean hasNarrowed;

    void require(SizeForm notNegative) {
        long[] factors = new long[notNegative.factors.size()];
        Interval[] sizes = new Interval[factors.length];
        int i = 0;
        for (Map.Entry<SizeForm.UnknownSize, Long> each : notNegative.factors.entrySet()) {
            factors[i] = each.getValue();
            sizes[i++] = intervals.computeIfAbsent(each.getKey(), SizeIntervals::start);
        }
        inequalities.add(new Inequality(notNegative.constant(), factors, sizes));
    }

    private static Interval start(SizeForm.UnknownSize unknown) {
        Interval interval = new Interval();
        Term<?> term = unknown.term();
        boolean isNumber =
                unknown.measure() == Measure.Plain.NUMBER && (term instanceof Cell || term instanceof Numeral);
        Domain domain = isNumber ? Domain.of(term) : null;
        interval.up = domain == null ? NONE : bound(domain.max(), 1);
        interval.down =
                domain != null ? bound(domain.min(), -1) : unknown.measure().isSigned() ? NONE : 0;
        return interval;
    }

    /** An end that is too large to compute with moves outwards. */
    private static long bound(@Nullable Numeral<?> end, int direction) {
        if (end != null && Measurer.isSmall(end)) {
            return direction * end.longValue();
        }
        return end == null || end.signum() == direction ? NONE : -Measurer.LARGEST;
    }

    int count() {
        return inequalities.size();
    }

    /** False means not shown. */
    boolean areContradictory() {
        int count = inequalities.size();
        hasNarrowed = true;
        for (int sweep = 0; sweep < MOST_SWEEPS && hasNarrowed; sweep++) {
            hasNarrowed = false;
            for (int i = 0; i < count; i++) {
                if (!narrow(inequalities.get(sweep % 2 == 0 ? i : count - 1 - i))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Each multiple can fall only by what the greatest values of the others make up for; false if they cannot. */
    private boolean narrow(Inequality inequality) {
        long greatest = inequality.constant;
        int unbounded = -1;
        for (int i = 0; i < inequality.factors.length; i++) {
            long own = inequality.sizes[i].towards(inequality.factors[i]);
            if (own != NONE) {
                greatest = Math.addExact(greatest, Math.multiplyExact(Math.absExact(inequality.factors[i]), own));
            } else if (unbounded >= 0) {
                return true;
            } else {
                unbounded = i;
            }
        }
        if (unbounded < 0 && greatest < 0) {
            return false;
        }
        for (int i = 0; i < inequality.factors.length; i++) {
            long factor = inequality.factors[i];
            Interval size = inequality.sizes[i];
            if (unbounded < 0 || unbounded == i) {
                long room = Math.floorDiv(greatest, Math.abs(factor));
                long exact = unbounded == i ? room : Math.subtractExact(room, size.towards(factor));
                // Bounds that feed each other would soon overflow.
                long limit = Math.max(exact, -Measurer.LARGEST);
                if (limit < Math.min(Measurer.LARGEST, size.towards(-factor))) {
                    size.up = factor < 0 ? limit : size.up;
                    size.down = factor > 0 ? limit : size.down;
                    hasNarrowed = true;
                }
            }
        }
        return true;
    }
}
