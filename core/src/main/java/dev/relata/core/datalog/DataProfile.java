package dev.relata.core.datalog;

import dev.relata.core.rows.Rounding;
import dev.relata.core.rows.Rows;
import dev.relata.core.rows.StoredRows;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * All that plans may know of the data and of a call, rounded so that data which changes a little keeps its plans. Equal
 * profiles give equal plans, so the order of answers never depends on earlier searches.
 */
final class DataProfile {
    /** In place of a size. */
    private static final byte STORE = -1;

    private static final double SIZE_OF_A_STORE = 1e6;
    private static final Rounding ROUNDING = Rounding.TO_POWERS_OF_TWO;

    final long boundColumns;

    /** Whether there are so few such calls that they need not share their work. */
    final boolean isAlone;

    /** For each source its size, and for each of its columns the fan-out and the class; then the call's classes. */
    private final byte[] figures;

    private final int[] starts;

    private final int[] storeColumns;

    DataProfile(RowSource[] sources, Term<?>[] call, long boundColumns, boolean isAlone) {
        this.boundColumns = boundColumns;
        this.isAlone = isAlone;
        this.starts = new int[sources.length + 1];
        this.storeColumns = new int[sources.length];
        for (int i = 0; i < sources.length; i++) {
            starts[i + 1] = starts[i] + 1 + (sources[i] instanceof Rows rows ? 2 * rows.arity() : 0);
            storeColumns[i] = sources[i] instanceof Rows ? 0 : storeColumnsBefore(sources, i);
        }
        this.figures = new byte[starts[sources.length] + call.length];
        int at = 0;
        for (RowSource source : sources) {
            figures[at++] = source instanceof Rows rows ? ROUNDING.figureOf(rows.size()) : STORE;
            for (int column = 0; source instanceof Rows rows && column < rows.arity(); column++) {
                figures[at++] = ROUNDING.figureOf(rows.fanOut(column));
                figures[at++] = IntegerClasses.tagOf(rows.model(column));
            }
        }
        for (Term<?> argument : call) {
            figures[at++] = IntegerClasses.tagOf(argument instanceof Numeral<?> number ? number : null);
        }
    }

    /** The columns of all stores are numbered together. */
    static int storeColumnsBefore(RowSource[] sources, int source) {
        int count = 0;
        for (int i = 0; i < source; i++) {
            count += sources[i] instanceof StoredRows store ? store.arity() : 0;
        }
        return count;
    }

    int numberOfStoreColumn(int source, int column) {
        return storeColumns[source] + column;
    }

    boolean isInStore(FlatRelation relation) {
        return relation.hasRows() && figures[starts[relation.source]] == STORE;
    }

    double size(int source) {
        return figures[starts[source]] == STORE ? SIZE_OF_A_STORE : ROUNDING.countOf(figures[starts[source]]);
    }

    double largestSize() {
        double largest = 1;
        for (int source = 0; source < starts.length - 1; source++) {
            largest = Math.max(largest, size(source));
        }
        return largest;
    }

    /** How many rows of a source agree with a random one on a column. */
    double fanOut(int source, int column) {
        return Math.min(size(source), ROUNDING.countOf(figures[starts[source] + 1 + 2 * column]));
    }

    byte classOf(int source, int column) {
        return figures[starts[source] + 2 + 2 * column];
    }

    byte classOfArgument(int column) {
        return figures[starts[starts.length - 1] + column];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof DataProfile profile
                && boundColumns == profile.boundColumns
                && isAlone == profile.isAlone
                && Arrays.equals(figures, profile.figures);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(figures) + Long.hashCode(boundColumns);
    }
}
