package dev.relata.core.rows;

import dev.relata.core.store.Cell;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.Arrays;

/**
 * Says which parts of a call are known, and so which index serves it. A shape is a {@code long} over the first 32
 * positions of the call, counted breadth first: its columns, then the fields of those that are partly known, and so on.
 * The low half marks the ground positions, and the high half those of which only the functor is known. So a shape of
 * whole columns is just their bit mask.
 *
 * <p>A row that unifies with a call has the call's functors, so its positions line up and it has the call's hash. That is
 * not so below a binder, whose nom may differ, so a partly known one is left out.
 */
public final class KeyShape {
    /** How many positions a key can use. */
    public static final int POSITIONS = 32;

    private KeyShape() {}

    /** The shape of a key that has every column. */
    public static long whole(int arity) {
        return (1L << Math.min(arity, POSITIONS)) - 1;
    }

    /** Whether a shape has whole columns only. */
    static boolean isFlat(long shape) {
        return shape >>> POSITIONS == 0;
    }

    /** The shape of a call, whose arguments are resolved. */
    static long of(Term<?>[] call) {
        long shape = 0;
        Term<?>[] positions = call;
        int count = Math.min(call.length, POSITIONS);
        for (int i = 0; i < count; i++) {
            if (positions[i].isGround()) {
                shape |= 1L << i;
            } else if (positions[i] instanceof Compound<?> open && !open.isBinder()) {
                shape |= 1L << (POSITIONS + i);
                positions = positions == call ? Arrays.copyOf(call, POSITIONS) : positions;
                count = addFields(open, positions, count);
            }
        }
        return shape;
    }

    /** The hash of a resolved call or a row, on the parts that a shape marks. */
    static int hash(long shape, Term<?>[] row) {
        int hash = 0;
        Term<?>[] positions = isFlat(shape) ? row : Arrays.copyOf(row, POSITIONS);
        int count = Math.min(row.length, POSITIONS);
        for (int i = 0; i < count; i++) {
            if ((shape >>> i & 1) != 0) {
                hash = RowIndex.mix(hash, Codes.hashOf(positions[i]));
            } else if ((shape >>> (POSITIONS + i) & 1) != 0
                    && TermInternals.onItsOwn(positions[i]) instanceof Compound<?> open) {
                hash = RowIndex.mix(hash, open.functor().hashCode());
                count = addFields(open, positions, count);
            }
        }
        return hash;
    }

    /** The arguments of a call, with what their variables are bound to. */
    static Term<?>[] resolve(Term<?>[] arguments, int arity) {
        Term<?>[] call = new Term<?>[arity];
        for (int i = 0; i < arity; i++) {
            call[i] = Cell.resolve(arguments[i]);
        }
        return call;
    }

    private static int addFields(Compound<?> open, Term<?>[] positions, int count) {
        int end = Math.min(POSITIONS, count + open.arity());
        for (int at = count; at < end; at++) {
            positions[at] = open.argument(at - count);
        }
        return end;
    }
}
