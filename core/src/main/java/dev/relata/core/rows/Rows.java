package dev.relata.core.rows;

import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.table.RowSource;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One relation's rows, as an immutable value: flat rows, less those removed since, and then those added since. Once the
 * changes number a quarter of the flat rows, the next change starts from new flat rows.
 */
public final class Rows implements RowSource {
    private static final int CHANGES_ALWAYS_KEPT = 64;

    /** The rows before any change. */
    public final FlatRows base;

    private final @Nullable LongTrie<Boolean> removed;
    private final AddedRows added;
    private final int size;
    /** An added row's number is this count, at the time of adding, past the flat rows' numbers. */
    private final int changes;

    /** For each column, an integer of the Java class that its small ones have; null if it has had none. */
    private final @Nullable Numeral<?>[] models;

    private final boolean mixesIntegers;

    /** Kept, so that many changes to this one version pay for it once. */
    private volatile @Nullable Rows flattened;

    Rows(FlatRows base) {
        this(base, null, AddedRows.NONE, base.size, 0, base.models, base.mixesIntegers);
    }

    private Rows(
            FlatRows base,
            @Nullable LongTrie<Boolean> removed,
            AddedRows added,
            int size,
            int changes,
            @Nullable Numeral<?>[] models,
            boolean mixesIntegers) {
        this.models = models;
        this.mixesIntegers = mixesIntegers;
        this.base = base;
        this.removed = removed;
        this.added = added;
        this.size = size;
        this.changes = changes;
    }

    /** How many cells a row has. */
    public int arity() {
        return base.arity;
    }

    /** How many rows there are. */
    public int size() {
        return size;
    }

    /** Whether these are just the {@link #base}. */
    public boolean isFlat() {
        return changes == 0;
    }

    @Override
    public boolean isSet() {
        return base.isSet();
    }

    @Override
    public double estimate(Machine machine, long boundColumns) {
        return estimate(boundColumns);
    }

    /** As {@link RowSource#estimate}. */
    public double estimate(long boundColumns) {
        long columns = boundColumns & KeyShape.whole(arity());
        return columns == 0 ? size : Math.min(size, base.fanOut(columns));
    }

    /** How many rows agree with a random one on a column. */
    public double fanOut(int column) {
        return base.fanOutOf(column);
    }

    /** An integer of the Java class that a column's small ones have; null if it has had none. */
    public @Nullable Numeral<?> model(int column) {
        return models[column];
    }

    /** Whether a column may have small integers of several Java classes. */
    public boolean mixesIntegers() {
        return mixesIntegers;
    }

    /** Whether a row of ground terms is among these. */
    public boolean contains(Term<?>[] row) {
        return find(row).hasRow();
    }

    /** With a row of ground terms at the end, unless it is there already. The rows must be a set. */
    public Rows plus(Term<?>[] row) {
        Rows from = isDue() ? flat() : this;
        if (from.contains(row)) {
            return this;
        }
        AddedRows more = from.added.changed(from.base, from.base.size + from.changes, row, true);
        @Nullable Numeral<?>[] classes = from.models.clone();
        boolean mixes = from.mixesIntegers;
        for (int column = 0; column < row.length; column++) {
            if (row[column] instanceof Numeral<?> number && number.fitsLong() && Codes.isSmall(number.longValue())) {
                Numeral<?> model = classes[column];
                classes[column] = model == null ? number : model;
                mixes |= model != null && RowsBuilder.areOfOtherClasses(number, model);
            }
        }
        return new Rows(from.base, from.removed, more, size + 1, from.changes + 1, classes, mixes);
    }

    /** Without a row of ground terms. The rows must be a set. */
    public Rows minus(Term<?>[] row) {
        Rows from = isDue() ? flat() : this;
        Cursor found = from.find(row);
        if (!found.hasRow()) {
            return this;
        }
        boolean wasAdded = found.number >= from.base.size;
        return new Rows(
                from.base,
                wasAdded ? from.removed : LongTrie.put(from.removed, found.number, true),
                wasAdded ? from.added.changed(from.base, found.number, row, false) : from.added,
                size - 1,
                from.changes + 1,
                from.models,
                from.mixesIntegers);
    }

    private boolean isDue() {
        return changes > Math.max(CHANGES_ALWAYS_KEPT, base.size / 4);
    }

    /** The same rows in the same order, with no changes pending. */
    public Rows flat() {
        Rows known = isFlat() ? this : flattened;
        if (known == null) {
            RowsBuilder builder = new RowsBuilder(arity(), false);
            for (Cursor cursor = cursor(0, 0, null); cursor.hasRow(); cursor.advance()) {
                if (cursor.leaf == null) {
                    builder.copyRow(base, cursor.number);
                } else {
                    builder.addRow(cursor.leaf.value());
                }
            }
            known = builder.build(true);
            flattened = known;
        }
        return known;
    }

    private Cursor find(Term<?>[] row) {
        long shape = KeyShape.whole(arity());
        Cursor cursor = cursor(shape, KeyShape.hash(shape, row), null);
        while (cursor.hasRow() && !cursor.isAt(row)) {
            cursor.advance();
        }
        return cursor;
    }

    /** The rows that have a hash under a shape, in order. The shape 0 and the hash 0 give all rows. */
    public Cursor cursor(long shape, int hash, @Nullable Meter meter) {
        return new Cursor(shape == 0 ? null : base.index(shape, meter), added.trie(shape), hash);
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        Term<?>[] call = KeyShape.resolve(arguments, arity());

        long shape = base.affordable(KeyShape.of(call));
        Cursor cursor = cursor(shape, KeyShape.hash(shape, call), machine.store.meter());
        if (!cursor.hasRow()) {
            return Block.FAIL;
        } else if (cursor.isSurelyLast()) {
            return cursor.match(machine, call);
        }
        return machine.choose(new Matches(cursor, call));
    }

    /** Stands at one of the rows of a call, or past them. */
    public final class Cursor {
        private static final int END = -1;

        private final @Nullable RowIndex index;
        private final @Nullable LongTrie<Term<?>[]> trie;
        private final int hash;
        private final int group;
        private final int flatCount;
        private int position;
        private int number;
        /** The row, if it is an added one. */
        private @Nullable LongTrie<Term<?>[]> leaf;

        private Cursor(@Nullable RowIndex index, @Nullable LongTrie<Term<?>[]> trie, int hash) {
            this.index = index;
            this.trie = trie;
            this.hash = hash;
            this.group = index == null ? 0 : index.group(hash);
            this.flatCount = index == null ? base.size : index.size(group);
            advance();
        }

        /** Whether it stands at a row. */
        public boolean hasRow() {
            return number != END;
        }

        /** About how many rows are left. */
        public int remaining() {
            return hasRow() ? flatCount - position + 1 : 0;
        }

        /** Goes on to the next row. */
        public void advance() {
            while (position < flatCount) {
                number = index == null ? position : index.row(group, position);
                position++;
                if (!LongTrie.contains(removed, number)) {
                    return;
                }
            }
            leaf = LongTrie.ceiling(trie, leaf == null ? AddedRows.key(hash, 0) : leaf.key + 1);
            number = leaf != null && (int) (leaf.key >> 32) == hash ? (int) leaf.key : END;
        }

        /** A cell of the row. */
        public Term<?> term(int column) {
            return leaf == null ? base.term(number, column) : leaf.value()[column];
        }

        private Cursor rewound() {
            return new Cursor(index, trie, hash);
        }

        /** Goes past some rows, at once as far as they are flat, where those that were removed count too. */
        private Cursor skipping(int rows) {
            int flat = Math.min(rows, flatCount);
            if (flat >= position) {
                position = flat;
                advance();
            }
            for (int i = flat; i < rows && hasRow(); i++) {
                advance();
            }
            return this;
        }

        /** Goes past the rows, and counts them as {@link #skipping} does. */
        private int count() {
            int count = flatCount;
            for (skipping(flatCount); hasRow(); advance()) {
                count++;
            }
            return count;
        }

        private boolean isSurelyLast() {
            return position == flatCount && trie == null;
        }

        private boolean isAt(Term<?>[] row) {
            for (int column = 0; column < row.length; column++) {
                if (!term(column).equals(row[column])) {
                    return false;
                }
            }
            return true;
        }

        private Block match(Machine machine, Term<?>[] call) {
            for (int column = 0; column < call.length; column++) {
                if (!machine.store.unify(call[column], term(column))) {
                    return Block.FAIL;
                }
            }
            return Block.PROCEED;
        }
    }

    private static final class Matches extends Choice {
        private final Cursor cursor;
        private final Term<?>[] call;

        Matches(Cursor cursor, Term<?>[] call) {
            this.cursor = cursor;
            this.call = call;
        }

        @Override
        public @Nullable Block next(Machine machine) {
            if (!cursor.hasRow()) {
                return null;
            }
            Block outcome = cursor.match(machine, call);
            cursor.advance();
            return outcome;
        }

        @Override
        public boolean isExhausted() {
            return !cursor.hasRow();
        }

        /** A draw seldom tries many rows, so it is enough to start anywhere, and go round. */
        @Override
        public Choice atRandom(Chance chance) {
            int count = cursor.rewound().count();
            Matches later = new Matches(cursor.rewound().skipping(chance.random.nextInt(count)), call);
            return new Choice() {
                private int left = count;

                @Override
                public @Nullable Block next(Machine machine) {
                    return left-- <= 0 ? null : (later.isExhausted() ? Matches.this : later).next(machine);
                }
            };
        }
    }
}
