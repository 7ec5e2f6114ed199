package dev.relata.core;

import dev.relata.core.machine.Definition;
import dev.relata.core.rows.Rows;
import dev.relata.core.rows.RowsBuilder;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/**
 * A set of rows, in the order of adding. It is immutable: adding or removing a row gives a new one that shares the rest.
 * It is indexed on whichever columns, and fields of records, its calls turn out to know. {@link Data} gives it to a
 * relation.
 *
 * <pre>{@code
 * Facts members = Facts.of(memberships, Membership::user, Membership::group);
 * Facts later = members.plus("ann", "staff").minus("bob", "staff");
 * }</pre>
 *
 * <p>A cell is a Java value, or a term without variables.
 */
public final class Facts implements Iterable<List<Object>> {
    final Rows rows;

    Facts(Rows rows) {
        this.rows = rows;
    }

    /** No rows, of this many columns. */
    public static Facts none(int arity) {
        return builder(arity).build();
    }

    /** A row for each item, with a cell for each function. */
    @SafeVarargs
    public static <R> Facts of(Iterable<? extends R> items, Function<? super R, ?>... columns) {
        Builder builder = builder(columns.length);
        for (R item : items) {
            for (Function<? super R, ?> column : columns) {
                builder.add(column.apply(item));
            }
            builder.endRow();
        }
        return builder.build();
    }

    /** Gathers many rows of this many columns. */
    public static Builder builder(int arity) {
        if (arity < 0) {
            throw new IllegalArgumentException("a row cannot have " + arity + " columns");
        }
        return new Builder(new RowsBuilder(arity, true));
    }

    /** The number of columns. */
    public int arity() {
        return rows.arity();
    }

    /** The number of rows. */
    public int size() {
        return rows.size();
    }

    /** Whether it has this row. */
    public boolean contains(Object... cells) {
        return rows.contains(row(arity(), cells));
    }

    /** With this row too. */
    public Facts plus(Object... cells) {
        return new Facts(rows.plus(row(arity(), cells)));
    }

    /** Without this row. */
    public Facts minus(Object... cells) {
        return new Facts(rows.minus(row(arity(), cells)));
    }

    void requireFit(Definition relation) {
        if (relation.parameters().size() != arity()) {
            throw new IllegalArgumentException(
                    relation + " has " + relation.parameters().size() + " columns, but these rows have " + arity());
        }
    }

    static Term<?>[] row(int arity, Object[] cells) {
        if (cells.length != arity) {
            throw new IllegalArgumentException("a row has " + arity + " cells here, but this one has " + cells.length);
        }
        Term<?>[] row = new Term<?>[arity];
        for (int i = 0; i < arity; i++) {
            row[i] = cell(cells[i]);
        }
        return row;
    }

    private static Term<?> cell(Object value) {
        Term<?> term = Terms.val(value);
        if (!term.isGround()) {
            throw new IllegalArgumentException("the cell " + term.toString(4, 20) + " has a variable");
        }
        return term;
    }

    /** Each row's Java values. */
    @Override
    public Iterator<List<Object>> iterator() {
        Rows.Cursor cursor = rows.cursor(0, 0, null);
        return new Iterator<>() {
            @Override
            public boolean hasNext() {
                return cursor.hasRow();
            }

            @Override
            public List<Object> next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                List<Object> values = new ArrayList<>();
                for (int column = 0; column < arity(); column++) {
                    values.add(cursor.term(column).value());
                }
                cursor.advance();
                return Collections.unmodifiableList(values);
            }
        };
    }

    @Override
    public String toString() {
        return size() + (size() == 1 ? " row" : " rows");
    }

    /**
     * Gathers rows cell by cell, and drops repeated ones. It keeps no object for an integer of up to nine digits, and one
     * for each different text. A row that is refused leaves the others as they are. One object belongs to one thread.
     */
    public static final class Builder {
        private static final Numeral<?> AN_INTEGER = Numeral.of(0);
        private static final Numeral<?> A_LONG = Numeral.of(0L);
        private static final Numeral<?> A_BIG_INTEGER = Numeral.unbounded(0);

        private final RowsBuilder cells;

        private Builder(RowsBuilder cells) {
            this.cells = cells;
        }

        /** The next cell, which comes back as an {@code Integer}. */
        public Builder addInt(int value) {
            cells.add(value, AN_INTEGER);
            return this;
        }

        /** The next cell, which comes back as a {@code Long}. */
        public Builder addLong(long value) {
            cells.add(value, A_LONG);
            return this;
        }

        /** The next cell, which comes back as a {@code BigInteger}, as the values of {@code Int} and {@code Nat} do. */
        public Builder addBig(long value) {
            cells.add(value, A_BIG_INTEGER);
            return this;
        }

        /** The next cell. */
        public Builder add(Object value) {
            Term<?> term;
            try {
                term = cell(value);
            } catch (RuntimeException refused) {
                cells.discardRow();
                throw refused;
            }
            cells.add(term);
            return this;
        }

        /** Ends a row, which must have a cell for each column. */
        public Builder endRow() {
            cells.endRow();
            return this;
        }

        /** A whole row. */
        public Builder row(Object... values) {
            for (Object value : values) {
                add(value);
            }
            return endRow();
        }

        /** The rows so far. */
        public Facts build() {
            return new Facts(cells.build());
        }
    }
}
