package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;

import dev.relata.core.rows.RowIndex;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A set of rows that only grows, so that a row's number says when it came. Repeats are found by hash, or by one bit for
 * each possible row while that takes less room. Several threads may read it while none adds.
 */
final class RowTable extends RowSink {
    private static final int FIRST_REVIEW = 1 << 10;
    private static final int MOST_CELLS = Integer.MAX_VALUE - 8;

    final int arity;
    int size;

    /** Row after row. A reader may keep the array: the rows in it stay as they are. */
    int[] cells;

    /** The rows that a better value has replaced, if it keeps best values. */
    @Nullable
    BitSet replaced;

    /** Where its rows came from, if derivations are wanted. */
    @Nullable
    Witnesses witnesses;

    /** Exactly one of these two is there. */
    private @Nullable RowIndex hashed = new RowIndex(0);

    private @Nullable BitBox box;
    private int nextReview;
    private Keyed[] indexes = {};

    private static final class Keyed {
        final long columns;
        final RowIndex index = new RowIndex(0);
        int indexed;

        Keyed(long columns) {
            this.columns = columns;
        }
    }

    /** One that is numbered can tell a row's {@link #numberOf number}. */
    RowTable(int arity, boolean isNumbered) {
        this.arity = arity;
        this.cells = new int[8 * arity];
        this.nextReview = isNumbered ? -1 : FIRST_REVIEW;
    }

    boolean contains(int[] row) {
        return box != null ? box.contains(row) : numberOf(row) >= 0;
    }

    /** Of codes for one column of a row, drops those that are cheaply seen to give a known row; tells how many are left. */
    int dropSomeKnown(int[] row, int column, int[] codes, int count) {
        return box == null ? count : box.dropKnown(row, column, codes, count);
    }

    /** The number of a row, or -1. */
    int numberOf(int[] row) {
        return find(row, hash(row, 0));
    }

    private int find(int[] row, int hash) {
        RowIndex index = requireNonNull(hashed);
        int group = index.group(hash);
        for (int i = index.size(group) - 1; i >= 0; i--) {
            int number = index.row(group, i);
            if (isAt(row, number * arity)) {
                return number;
            }
        }
        return -1;
    }

    private boolean isAt(int[] row, int start) {
        for (int column = 0; column < arity; column++) {
            if (cells[start + column] != row[column]) {
                return false;
            }
        }
        return true;
    }

    private int hash(int[] from, int start) {
        int hash = 0;
        for (int column = 0; column < arity; column++) {
            hash = RowIndex.mix(hash, from[start + column]);
        }
        return hash;
    }

    @Override
    void add(int[] row) {
        BitBox bits = box;
        long place = bits == null ? -1 : bits.placeOf(row, 0);
        if (bits == null || place < 0) {
            addOutsideBox(row);
        } else if (bits.set(place)) {
            append(row);
        }
    }

    private void addOutsideBox(int[] row) {
        if (box != null) {
            append(row);
            review();
            return;
        }
        int hash = hash(row, 0);
        if (find(row, hash) < 0) {
            requireNonNull(hashed).add(hash, size);
            append(row);
            if (size == nextReview) {
                review();
            }
        }
    }

    private void append(int[] row) {
        int start = size * arity;
        if (start > cells.length - arity) {
            if (start > MOST_CELLS - arity) {
                throw new OutOfMemoryError("a derived relation has more cells than an array can hold");
            }
            cells = Arrays.copyOf(cells, (int) Math.min(MOST_CELLS, start + (long) (start >> 1) + arity));
        }
        for (int column = 0; column < arity; column++) {
            cells[start + column] = row[column];
        }
        size++;
        if (witnesses != null) {
            witnesses.byRow.add(requireNonNull(witnesses.offered));
        }
    }

    /** Chooses how to find repeats from now on. */
    private void review() {
        box = BitBox.around(this, box);
        nextReview = 2 * size;
        if (box != null) {
            hashed = null;
        } else if (hashed == null) {
            RowIndex index = new RowIndex(size);
            for (int row = 0; row < size; row++) {
                index.add(hash(cells, row * arity), row);
            }
            hashed = index;
        }
    }

    /** An index of all the rows so far, by the codes in some columns. */
    RowIndex index(long columns) {
        Keyed keyed = keyedBy(columns);
        for (; keyed.indexed < size; keyed.indexed++) {
            int hash = 0;
            for (long rest = columns; rest != 0; rest &= rest - 1) {
                hash = RowIndex.mix(hash, cells[keyed.indexed * arity + Long.numberOfTrailingZeros(rest)]);
            }
            keyed.index.add(hash, keyed.indexed);
        }
        return keyed.index;
    }

    private Keyed keyedBy(long columns) {
        for (Keyed keyed : indexes) {
            if (keyed.columns == columns) {
                return keyed;
            }
        }
        indexes = Arrays.copyOf(indexes, indexes.length + 1);
        indexes[indexes.length - 1] = new Keyed(columns);
        return indexes[indexes.length - 1];
    }
}
