package dev.relata.core.ints;

import dev.relata.core.term.Numeral;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set within 64 consecutive integers of modest size, as a word. Its lowest bit, which is set, is the minimum. */
final class BitDomain extends Domain {
    /** So that no sum or difference of two members overflows. */
    static final long LARGEST = 1L << 60;

    final long least;
    final long bits;

    private BitDomain(long least, long bits, Numeral<?> model) {
        super(model);
        this.least = least;
        this.bits = bits;
    }

    static @Nullable Domain of(long base, long bits, Numeral<?> model) {
        int shift = Long.numberOfTrailingZeros(bits);
        return bits == 0 ? null : new BitDomain(base + shift, bits >>> shift, model);
    }

    static boolean isModest(Numeral<?> value) {
        return value.fitsLong() && value.longValue() >= -LARGEST && value.longValue() <= LARGEST;
    }

    /** The same members with other bits, which count from the same minimum. */
    @Nullable
    Domain keeping(long mask) {
        return (bits & mask) == bits ? this : of(least, bits & mask, model);
    }

    /** The value's distance from the minimum, or -1 or 64 if it is below or beyond the word. */
    private int position(Numeral<?> value) {
        if (!value.fitsLong() || Math.abs(value.longValue() >> 1) > LARGEST) {
            return value.signum() < 0 ? -1 : Long.SIZE;
        }
        return (int) Math.max(-1, Math.min(Long.SIZE, value.longValue() - least));
    }

    long greatest() {
        return least + Long.SIZE - 1 - Long.numberOfLeadingZeros(bits);
    }

    @Override
    public Numeral<?> min() {
        return Numeral.unbounded(least);
    }

    @Override
    public Numeral<?> max() {
        return Numeral.unbounded(greatest());
    }

    @Override
    public long size() {
        return Long.bitCount(bits);
    }

    @Override
    public boolean contains(Numeral<?> value) {
        return (bits & bitOf(value)) != 0;
    }

    private long bitOf(Numeral<?> value) {
        int position = position(value);
        return position < 0 || position == Long.SIZE ? 0 : 1L << position;
    }

    @Override
    public @Nullable Domain within(@Nullable Numeral<?> low, @Nullable Numeral<?> high) {
        int from = low == null ? 0 : Math.max(0, position(low));
        int to = high == null ? Long.SIZE - 1 : Math.min(Long.SIZE - 1, position(high));
        return from > to ? null : keeping((-1L << from) & (-1L >>> (Long.SIZE - 1 - to)));
    }

    @Override
    public @Nullable Domain without(Numeral<?> value) {
        return keeping(~bitOf(value));
    }

    @Override
    List<@Nullable Numeral<?>> ends() {
        List<@Nullable Numeral<?>> ends = new ArrayList<>();
        long starts = bits & ~(bits << 1);
        for (long stops = bits & ~(bits >>> 1); stops != 0; stops &= stops - 1, starts &= starts - 1) {
            ends.add(Numeral.unbounded(least + Long.numberOfTrailingZeros(starts)));
            ends.add(Numeral.unbounded(least + Long.numberOfTrailingZeros(stops)));
        }
        return ends;
    }

    @Override
    public Domain typedLike(Numeral<?> other) {
        return new BitDomain(least, bits, other);
    }
}
