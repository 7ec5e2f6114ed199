package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.term.Numeral;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set as ascending intervals that do not touch. Only the first and the last end can be infinite. */
final class RangeDomain extends Domain {
    static final Domain ALL = new RangeDomain(new Numeral<?>[2], Arithmetic.ZERO);

    private final @Nullable Numeral<?>[] ends;

    private RangeDomain(@Nullable Numeral<?>[] ends, Numeral<?> model) {
        super(model);
        this.ends = ends;
    }

    static @Nullable Domain of(List<@Nullable Numeral<?>> ends, Numeral<?> model) {
        return ends.isEmpty() ? null : of(ends.toArray(new Numeral<?>[0]), model);
    }

    private static @Nullable Domain of(@Nullable Numeral<?>[] ends, Numeral<?> model) {
        Numeral<?> min = ends[0];
        Numeral<?> max = ends[ends.length - 1];
        if (min == null
                || max == null
                || !BitDomain.isModest(min)
                || !BitDomain.isModest(max)
                || max.longValue() - min.longValue() >= Long.SIZE) {
            return new RangeDomain(ends, model);
        }
        long bits = 0;
        for (int i = 0; i < ends.length; i += 2) {
            long from = requireNonNull(ends[i]).longValue() - min.longValue();
            long to = requireNonNull(ends[i + 1]).longValue() - min.longValue();
            bits |= (-1L << from) & (-1L >>> (Long.SIZE - 1 - to));
        }
        return BitDomain.of(min.longValue(), bits, model);
    }

    boolean isAll() {
        return ends.length == 2 && ends[0] == null && ends[1] == null;
    }

    @Override
    public @Nullable Numeral<?> min() {
        return ends[0];
    }

    @Override
    public @Nullable Numeral<?> max() {
        return ends[ends.length - 1];
    }

    @Override
    public long size() {
        Numeral<?> size = Numeral.unbounded(ends.length / 2);
        for (int i = 0; i < ends.length; i += 2) {
            Numeral<?> low = ends[i];
            Numeral<?> high = ends[i + 1];
            if (low == null || high == null) {
                return Long.MAX_VALUE;
            }
            size = Arithmetic.add(size, Arithmetic.subtract(high, low));
        }
        return size.fitsLong() ? size.longValue() : Long.MAX_VALUE;
    }

    /** The index of the start of the first interval that does not end below the value; the length if there is none. */
    private int intervalFrom(Numeral<?> value) {
        int low = 0;
        int high = ends.length / 2;
        while (low < high) {
            int middle = (low + high) >>> 1;
            Numeral<?> end = ends[2 * middle + 1];
            if (end != null && end.compareTo(value) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return 2 * low;
    }

    private boolean startsBy(int interval, Numeral<?> value) {
        Numeral<?> start = interval < ends.length ? ends[interval] : null;
        return interval < ends.length && (start == null || start.compareTo(value) <= 0);
    }

    @Override
    public boolean contains(Numeral<?> value) {
        return startsBy(intervalFrom(value), value);
    }

    @Override
    public @Nullable Domain within(@Nullable Numeral<?> low, @Nullable Numeral<?> high) {
        Numeral<?> min = min();
        Numeral<?> max = max();
        Numeral<?> newLow = low != null && (min == null || low.compareTo(min) > 0) ? low : null;
        Numeral<?> newHigh = high != null && (max == null || high.compareTo(max) < 0) ? high : null;
        if (newLow == null && newHigh == null) {
            return this;
        }
        int from = newLow == null ? 0 : intervalFrom(newLow);
        int last = newHigh == null ? ends.length : intervalFrom(newHigh);
        boolean cutsLast = newHigh != null && startsBy(last, newHigh);
        int to = cutsLast ? last + 2 : last;
        if (from >= to || (low != null && high != null && low.compareTo(high) > 0)) {
            return null;
        }
        Numeral<?>[] kept = Arrays.copyOfRange(ends, from, to);
        if (newLow != null && startsBy(from, newLow)) {
            kept[0] = newLow;
        }
        if (cutsLast) {
            kept[kept.length - 1] = newHigh;
        }
        return of(kept, model);
    }

    @Override
    public @Nullable Domain without(Numeral<?> value) {
        int at = intervalFrom(value);
        if (!startsBy(at, value)) {
            return this;
        }
        List<@Nullable Numeral<?>> rest = new ArrayList<>(ends().subList(0, at));
        if (!value.equals(ends[at])) {
            rest.add(ends[at]);
            rest.add(Arithmetic.subtract(value, Arithmetic.ONE));
        }
        if (!value.equals(ends[at + 1])) {
            rest.add(Arithmetic.add(value, Arithmetic.ONE));
            rest.add(ends[at + 1]);
        }
        rest.addAll(ends().subList(at + 2, ends.length));
        return of(rest, model);
    }

    @Override
    List<@Nullable Numeral<?>> ends() {
        return Arrays.asList(ends);
    }

    @Override
    public Domain typedLike(Numeral<?> other) {
        return new RangeDomain(ends, other);
    }
}
