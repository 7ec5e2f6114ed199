package dev.relata.core.rows;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers rows cell by cell. It keeps no object for a small integer, and one for each different text. */
public final class RowsBuilder {
    private static final int MOST_CELLS = 1 << 30;

    private final int arity;
    private final boolean dropsRepeats;
    private final Codes codes = new Codes();
    private final @Nullable Numeral<?>[] models;
    private final @Nullable Term<?>[] @Nullable [] exact;
    private int[] cells = new int[16];
    private int size;
    private int column;

    /** While each row is greater than the last, as in a sorted file, none can be a repeat. */
    private boolean isSorted = true;

    /** Finds repeated rows. */
    private @Nullable RowIndex whole;

    /** For rows of this many cells. */
    public RowsBuilder(int arity, boolean dropsRepeats) {
        this.arity = arity;
        this.dropsRepeats = dropsRepeats;
        this.models = new Numeral<?>[arity];
        this.exact = new Term<?>[arity][];
    }

    /** How many rows have been ended. */
    public int size() {
        return size;
    }

    /** Adds an integer that has the Java class of the model. */
    public void add(long value, Numeral<?> model) {
        if (column < arity && models[column] == model && Codes.isSmall(value)) {
            put((int) value);
        } else {
            if (column < arity && models[column] == null) {
                models[column] = model;
            }
            add(Numeral.unbounded(value).typedLike(model));
        }
    }

    /** Adds a ground term. */
    public void add(Term<?> term) {
        if (column == arity) {
            discardRow();
            throw new IllegalArgumentException("a row has " + arity + " cells here, but this one has more");
        }
        int code = codes.codeOf(term);
        if (Codes.isSmall(code) ? !isTypedLikeItsColumn((Numeral<?>) term) : !isSame(term, codes.term(code))) {
            keepExactly(term);
        }
        put(code);
    }

    private boolean isTypedLikeItsColumn(Numeral<?> numeral) {
        Numeral<?> model = models[column];
        if (model == null) {
            models[column] = numeral;
            return true;
        }
        return haveOneClass(numeral, model);
    }

    /** Whether two integers come back as the same Java class. */
    @SuppressWarnings("ReferenceEquality") // A numeral that has the class already is returned itself.
    public static boolean haveOneClass(Numeral<?> one, Numeral<?> other) {
        return one.typedLike(other) == one;
    }

    /** The same the other way round, but a {@code BigInteger} that was given is like one that arithmetic has made. */
    static boolean areOfOtherClasses(Numeral<?> one, Numeral<?> other) {
        return !haveOneClass(one, other) && !(isBig(one) && isBig(other));
    }

    private static boolean isBig(Numeral<?> numeral) {
        return !haveOneClass(numeral, Numeral.of(0)) && !haveOneClass(numeral, Numeral.of(0L));
    }

    /** Whether nothing can tell two equal terms apart. */
    @SuppressWarnings("ReferenceEquality")
    private static boolean isSame(Term<?> term, Term<?> first) {
        return term == first
                || (term instanceof Atom<?> atom && atom.content() instanceof String)
                || (term instanceof Numeral<?> numeral && haveOneClass(numeral, (Numeral<?>) first));
    }

    private void keepExactly(Term<?> term) {
        @Nullable Term<?>[] terms = exact[column];
        if (terms == null || terms.length <= size) {
            terms = terms == null ? new Term<?>[size + 16] : Arrays.copyOf(terms, size + size / 2 + 16);
            exact[column] = terms;
        }
        terms[size] = term;
    }

    private void put(int code) {
        int at = size * arity + column++;
        if (at == cells.length) {
            if (at == MOST_CELLS) {
                throw new IllegalStateException("one relation's facts can have at most " + MOST_CELLS + " cells");
            }
            cells = Arrays.copyOf(cells, (int) Math.min(MOST_CELLS, 2L * at));
        }
        cells[at] = code;
    }

    /** Ends a row, which must have all its cells. */
    public void endRow() {
        if (column != arity) {
            int given = column;
            discardRow();
            throw new IllegalArgumentException("a row has " + arity + " cells here, but this one has " + given);
        }
        isSorted = isSorted && isAscending();
        if (dropsRepeats && !isSorted && isRepeat()) {
            discardRow();
        } else {
            size++;
            column = 0;
        }
    }

    /** Forgets the cells since the last row's end. */
    public void discardRow() {
        column = 0;
        for (@Nullable Term<?>[] terms : exact) {
            if (terms != null && size < terms.length) {
                terms[size] = null;
            }
        }
    }

    private boolean isAscending() {
        for (int at = size * arity; size > 0 && at < (size + 1) * arity; at++) {
            if (cells[at] != cells[at - arity]) {
                return cells[at] > cells[at - arity];
            }
        }
        return size == 0;
    }

    private boolean isRepeat() {
        long key = KeyShape.whole(arity);
        RowIndex index = whole;
        if (index == null) {
            index = new RowIndex(size);
            whole = index;
            for (int row = 0; row < size; row++) {
                index.add(FlatRows.hash(codes, cells, row * arity, key), row);
            }
        }
        int start = size * arity;
        int hash = FlatRows.hash(codes, cells, start, key);
        int group = index.group(hash);
        for (int i = 0; i < index.size(group); i++) {
            int other = index.row(group, i) * arity;
            if (Arrays.equals(cells, start, start + arity, cells, other, other + arity)) {
                return true;
            }
        }
        index.add(hash, size);
        return false;
    }

    /** Adds a whole row. */
    public void addRow(Term<?>[] row) {
        for (Term<?> cell : row) {
            add(cell);
        }
        endRow();
    }

    /** Adds a row of other rows, without making terms of its integers. */
    void copyRow(FlatRows source, int row) {
        for (int i = 0; i < arity; i++) {
            Numeral<?> model = source.models[i];
            int code = source.cells[row * arity + i];
            if (model != null && Codes.isSmall(code) && source.exactTerm(row, i) == null) {
                add(code, model);
            } else {
                add(source.term(row, i));
            }
        }
        endRow();
    }

    /** The rows so far. More may be added afterwards, which leaves these as they are. */
    public Rows build() {
        return build(dropsRepeats || isSorted);
    }

    Rows build(boolean isKnownToBeSet) {
        if (column != 0) {
            throw new IllegalStateException("the last row has not been ended");
        }
        @Nullable Term<?>[] @Nullable [] kept = exact.clone();
        for (int i = 0; i < arity; i++) {
            @Nullable Term<?>[] terms = kept[i];
            kept[i] = terms == null ? null : Arrays.copyOf(terms, size);
        }
        FlatRows flat = new FlatRows(
                arity, size, Arrays.copyOf(cells, size * arity), codes.frozen(), models.clone(), kept, isKnownToBeSet);
        RowIndex index = whole;
        if (index != null) {
            flat.keep(KeyShape.whole(arity), index);
            whole = null;
        }
        return new Rows(flat);
    }
}
