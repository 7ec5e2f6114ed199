package dev.relata.core.datalog;

import org.jspecify.annotations.Nullable;

/** A set of rows as one bit for each point of a box around them. Dense relations fit the processor's cache this way. */
final class BitBox {
    /** A box may take about the room that hashing would, or this little in any case. */
    private static final long BITS_PER_ROW = 192;

    private static final long BITS_ALWAYS_ALLOWED = 1 << 22;
    private static final long MOST_BITS = 1L << 33;

    private final long[] least;
    private final long[] extent;
    private final long[] words;

    private BitBox(long[] least, long[] extent, long volume) {
        this.least = least;
        this.extent = extent;
        this.words = new long[(int) ((volume + 63) >> 6)];
    }

    /** The box of a table's rows, or null if it would be too large. A side that was outgrown gets room to spare. */
    static @Nullable BitBox around(RowTable table, @Nullable BitBox outgrown) {
        int arity = table.arity;
        long[] least = new long[arity];
        long[] extent = new long[arity];
        double volume = 1;
        for (int column = 0; column < arity; column++) {
            long low = Long.MAX_VALUE;
            long high = Long.MIN_VALUE;
            for (int at = column; at < table.size * arity; at += arity) {
                low = Math.min(low, table.cells[at]);
                high = Math.max(high, table.cells[at]);
            }
            if (outgrown != null) {
                long oldLow = outgrown.least[column];
                long oldHigh = oldLow + outgrown.extent[column] - 1;
                long spare = outgrown.extent[column] / 2;
                low = low < oldLow ? low - spare : oldLow;
                high = high > oldHigh ? high + spare : oldHigh;
            }
            least[column] = low;
            extent[column] = high - low + 1;
            volume *= (double) extent[column];
        }
        if (volume > Math.min(MOST_BITS, Math.max(BITS_ALWAYS_ALLOWED, BITS_PER_ROW * table.size))) {
            return null;
        }
        BitBox box = new BitBox(least, extent, (long) volume);
        for (int row = 0; row < table.size; row++) {
            box.set(box.placeOf(table.cells, row * arity));
        }
        return box;
    }

    /** The bit of the row that starts at a place in an array; negative if the row is outside the box. */
    long placeOf(int[] cells, int start) {
        long place = 0;
        for (int column = 0; column < least.length; column++) {
            long offset = cells[start + column] - least[column];
            if (offset < 0 || offset >= extent[column]) {
                return -1;
            }
            place = place * extent[column] + offset;
        }
        return place;
    }

    boolean contains(int[] row) {
        long place = placeOf(row, 0);
        return place >= 0 && (words[(int) (place >> 6)] & (1L << place)) != 0;
    }

    /** See {@link RowTable#dropSomeKnown}. It changes that column of the row. */
    int dropKnown(int[] row, int column, int[] codes, int count) {
        long low = least[column];
        long width = extent[column];
        row[column] = (int) Math.max(low, Integer.MIN_VALUE);
        long first = placeOf(row, 0);
        if (first < 0) {
            return count;
        }
        long stride = 1;
        for (int later = column + 1; later < extent.length; later++) {
            stride *= extent[later];
        }
        first -= (row[column] - low) * stride;
        int left = 0;
        for (int i = 0; i < count; i++) {
            long offset = codes[i] - low;
            long place = first + offset * stride;
            if (offset < 0 || offset >= width || (words[(int) (place >> 6)] & (1L << place)) == 0) {
                codes[left++] = codes[i];
            }
        }
        return left;
    }

    /** Whether the bit was clear. */
    boolean set(long place) {
        long word = words[(int) (place >> 6)];
        if ((word & (1L << place)) != 0) {
            return false;
        }
        words[(int) (place >> 6)] = word | (1L << place);
        return true;
    }
}
