package dev.relata.core.table;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Procedure;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/** A relation given by its rows. Each combination of bound arguments gets its own hash index when it is first used. */
public final class Facts implements Procedure {
    private static final int NONE = -1;

    private final int arity;
    /** Row after row. */
    private final Term<?>[] cells;

    private final AtomicReferenceArray<@Nullable Index> indexes;

    /** The ground terms of the rows, one row after another. */
    public Facts(int arity, List<Term<?>> all) {
        this.arity = arity;
        this.cells = all.toArray(new Term<?>[0]);
        this.indexes = new AtomicReferenceArray<>(1 << arity);
    }

    private static int mix(int hash, Term<?> term) {
        return (Integer.rotateLeft(hash, 11) + term.hashCode()) * 0x9E3779B1;
    }

    @Override
    public Block enter(Machine machine, Term<?>[] arguments) {
        int bound = 0;
        int hash = 0;
        for (int i = 0; i < arity; i++) {
            Term<?> argument = Cell.resolve(arguments[i]);
            if (argument.isGround()) {
                bound |= 1 << i;
                hash = mix(hash, argument);
            }
        }
        Index index = indexes.get(bound);
        if (index == null) {
            index = new Index(bound);
            indexes.set(bound, index);
        }
        long entry = index.places[index.placeOf(hash)];
        if (entry == 0) {
            return Block.FAIL;
        }
        int first = Math.abs((int) entry) - 1;
        return (int) entry > 0 ? match(machine, arguments, first) : machine.choose(new Rows(arguments, index, first));
    }

    private Block match(Machine machine, Term<?>[] arguments, int row) {
        for (int i = 0; i < arity; i++) {
            if (!machine.store.unify(arguments[i], cells[row * arity + i])) {
                return Block.FAIL;
            }
        }
        return Block.PROCEED;
    }

    /** Chains the rows whose bound columns have the same hash, in their given order. */
    private final class Index {
        /** Open addressing: a hash, and the first row plus one, negated if more follow; or zero. */
        final long[] places;

        final int[] nextRow;

        Index(int columns) {
            int rows = cells.length / arity;
            places = new long[columns == 0 ? 2 : 2 * Integer.highestOneBit(rows + rows / 2 + 1)];
            nextRow = new int[rows];
            for (int row = rows - 1; row >= 0; row--) {
                int hash = 0;
                for (int i = 0; i < arity; i++) {
                    hash = (columns & (1 << i)) == 0 ? hash : mix(hash, cells[row * arity + i]);
                }
                int at = placeOf(hash);
                nextRow[row] = Math.abs((int) places[at]) - 1;
                places[at] = (long) hash << 32 | Integer.toUnsignedLong(nextRow[row] == NONE ? row + 1 : -row - 1);
            }
        }

        int placeOf(int hash) {
            int at = hash >>> Integer.numberOfLeadingZeros(places.length - 1);
            while (places[at] != 0 && (int) (places[at] >> 32) != hash) {
                at = (at + 1) & (places.length - 1);
            }
            return at;
        }
    }

    private final class Rows extends Choice {
        private final Term<?>[] arguments;
        private final Index index;
        private int row;

        Rows(Term<?>[] arguments, Index index, int first) {
            this.arguments = arguments;
            this.index = index;
            this.row = first;
        }

        @Override
        public @Nullable Block next(Machine machine) {
            if (row == NONE) {
                return null;
            }
            int current = row;
            row = index.nextRow[row];
            return match(machine, arguments, current);
        }

        @Override
        public boolean isExhausted() {
            return row == NONE;
        }
    }
}
