package dev.relata.core.rows;

import dev.relata.core.budget.Meter;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Rows that never change, as codes in one array. Each shape of call gets an index when it is first used. */
public final class FlatRows {
    /** Beyond this many indexes, a call is served by its whole columns, so that varied patterns cannot fill the heap. */
    private static final int MOST_INDEXES = 24;

    private static final int ROWS_BETWEEN_POLLS = 1 << 14;

    public final int arity;
    public final int size;

    /** Row after row. */
    public final int[] cells;

    public final Codes codes;

    /** For each column, an integer of the Java class that its small ones have; null if it has none. */
    final @Nullable Numeral<?>[] models;

    final boolean mixesIntegers;

    /** For each column, the cells that are equal to their code's term but could be told from it, as 5L from 5. */
    private final @Nullable Term<?>[] @Nullable [] exact;

    private final ConcurrentHashMap<Long, Double> fanOuts = new ConcurrentHashMap<>(4);

    /** Those of single columns again, for speed; zero if not yet known. A race only asks twice. */
    private final float[] columnFanOuts;

    private volatile Shaped[] indexes = {};
    private volatile @Nullable Boolean isSet;

    private record Shaped(long shape, RowIndex index) {}

    FlatRows(
            int arity,
            int size,
            int[] cells,
            Codes codes,
            @Nullable Numeral<?>[] models,
            @Nullable Term<?>[] @Nullable [] exact,
            boolean isKnownToBeSet) {
        this.isSet = isKnownToBeSet ? true : null;
        this.arity = arity;
        this.size = size;
        this.cells = cells;
        this.codes = codes;
        this.models = models;
        this.exact = exact;
        this.columnFanOuts = new float[arity];
        boolean mixes = false;
        for (int column = 0; column < arity; column++) {
            Numeral<?> model = models[column];
            for (int row = 0; model != null && exact[column] != null && row < size; row++) {
                mixes |= Codes.isSmall(cells[row * arity + column])
                        && exactTerm(row, column) instanceof Numeral<?> number
                        && RowsBuilder.areOfOtherClasses(number, model);
            }
        }
        this.mixesIntegers = mixes;
    }

    /** Whether no row is there twice. */
    boolean isSet() {
        Boolean known = isSet;
        if (known == null) {
            RowsBuilder distinct = new RowsBuilder(arity, true);
            for (int row = 0; row < size; row++) {
                distinct.copyRow(this, row);
            }
            known = distinct.size() == size;
            isSet = known;
        }
        return known;
    }

    /** A cell, as it was given. */
    public Term<?> term(int row, int column) {
        Term<?> own = exactTerm(row, column);
        if (own != null) {
            return own;
        }
        Numeral<?> model = models[column];
        int code = cells[row * arity + column];
        return model == null ? codes.term(code) : codes.term(code, model);
    }

    @Nullable
    Term<?> exactTerm(int row, int column) {
        @Nullable Term<?>[] terms = exact[column];
        return terms == null || row >= terms.length ? null : terms[row];
    }

    Term<?>[] row(int row) {
        Term<?>[] terms = new Term<?>[arity];
        for (int column = 0; column < arity; column++) {
            terms[column] = term(row, column);
        }
        return terms;
    }

    /** The shapes that have been asked for, oldest first. */
    long shape(int position) {
        return indexes[position].shape;
    }

    int shapes() {
        return indexes.length;
    }

    /** The shape under which to look a call up. */
    long affordable(long shape) {
        return KeyShape.isFlat(shape) || indexes.length < MOST_INDEXES || known(shape) != null
                ? shape
                : shape & KeyShape.whole(arity);
    }

    /** The index of a shape. Building it costs no steps, so that a search's count does not depend on earlier ones. */
    public RowIndex index(long shape, @Nullable Meter meter) {
        RowIndex index = known(shape);
        return index != null ? index : keep(shape, build(shape, meter));
    }

    private @Nullable RowIndex known(long shape) {
        for (Shaped shaped : indexes) {
            if (shaped.shape == shape) {
                return shaped.index;
            }
        }
        return null;
    }

    /** Threads that race build an index twice; none waits for another, whose budget is not its own. */
    synchronized RowIndex keep(long shape, RowIndex index) {
        RowIndex earlier = known(shape);
        if (earlier != null) {
            return earlier;
        }
        Shaped[] more = Arrays.copyOf(indexes, indexes.length + 1);
        more[indexes.length] = new Shaped(shape, index);
        indexes = more;
        return index;
    }

    private RowIndex build(long shape, @Nullable Meter meter) {
        boolean isFlat = KeyShape.isFlat(shape);
        RowIndex index = new RowIndex(isFlat ? (int) (size / fanOut(shape)) : 0);
        for (int row = 0; row < size; row++) {
            index.add(isFlat ? hash(shape, row) : KeyShape.hash(shape, row(row)), row);
            if (meter != null && (row + 1) % ROWS_BETWEEN_POLLS == 0) {
                meter.poll();
            }
        }
        return index;
    }

    private int hash(long columns, int row) {
        return hash(codes, cells, row * arity, columns);
    }

    /** The hash of some columns of the row that starts at a place. */
    public static int hash(Codes codes, int[] cells, int start, long columns) {
        int hash = 0;
        for (long rest = columns; rest != 0; rest &= rest - 1) {
            hash = RowIndex.mix(hash, codes.hashOf(cells[start + Long.numberOfTrailingZeros(rest)]));
        }
        return hash;
    }

    /**
     * How many rows agree with a random one on these columns: an average in which a large group counts for each of its
     * rows. It is worked out from how often two rows of a sample agree.
     */
    double fanOut(long columns) {
        if (columns == 0 || columns == KeyShape.whole(arity) || size < 2) {
            return columns == 0 ? Math.max(1, size) : 1;
        }
        Double known = fanOuts.get(columns);
        if (known == null) {
            known = sample(columns);
            fanOuts.put(columns, known);
        }
        return known;
    }

    double fanOutOf(int column) {
        float known = columnFanOuts[column];
        if (known == 0) {
            known = (float) fanOut(1L << column);
            columnFanOuts[column] = known;
        }
        return known;
    }

    private double sample(long columns) {
        int count = (int) Math.min(size, 64 + 4 * Math.sqrt(size));
        RowIndex seen = new RowIndex(count);
        double agreeing = 0;
        long random = 1;
        for (int i = 0; i < count; i++) {
            random = random * 6364136223846793005L + 1442695040888963407L;
            int row = count == size ? i : (int) ((random >>> 33) % size);
            int hash = hash(columns, row);
            agreeing += seen.size(seen.group(hash));
            seen.add(hash, row);
        }
        double chance = 2 * agreeing / count / (count - 1);
        return count == size ? 1 + chance * (size - 1) : Math.max(1, chance * size);
    }
}
