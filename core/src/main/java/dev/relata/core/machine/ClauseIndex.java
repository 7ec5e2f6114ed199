package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Finds the clauses that may succeed, from the outermost symbols of the slots that their first atomic goals test. A
 * binding never changes along a branch, so a clause that asks for another symbol would fail there.
 */
final class ClauseIndex {
    /** The clauses that each functor or ground atom in one slot leaves. */
    static final class Column {
        private static final int MOST_SCANNED = 6;

        final int slot;
        /** The argument of the slot's term that is tested, or -1 for the term itself. */
        final int argument;

        final Object[] keys;
        final long[] masks;
        /** The clauses that do not test this slot. */
        final long indifferent;

        private final Map<Object, Long> table;

        Column(Place place, Map<Object, Long> clausesByKey, long all) {
            this.slot = place.slot;
            this.argument = place.argument;
            this.table = clausesByKey;
            this.keys = clausesByKey.keySet().toArray();
            this.masks = new long[keys.length];
            long testing = 0;
            for (long mask : clausesByKey.values()) {
                testing |= mask;
            }
            this.indifferent = all & ~testing;
            for (int i = 0; i < keys.length; i++) {
                masks[i] = clausesByKey.getOrDefault(keys[i], 0L) | indifferent;
            }
        }

        long select(Term<?> input) {
            Term<?> value = argument < 0 ? Cell.deref(input) : Routine.argumentOf(Cell.deref(input), argument);
            if (value instanceof Cell) {
                return -1;
            }
            Object key = keyOf(value);
            if (keys.length > MOST_SCANNED) {
                return table.getOrDefault(key, 0L) | indifferent;
            }
            for (int i = 0; i < keys.length; i++) {
                if (keys[i] == key) {
                    return masks[i];
                }
            }
            for (int i = 0; i < keys.length; i++) {
                if (keys[i].equals(key)) {
                    return masks[i];
                }
            }
            return indifferent;
        }
    }

    /** Whole terms sort first, so that their arguments are looked at only if several clauses are left. */
    private record Place(int argument, int slot) implements Comparable<Place> {
        @Override
        public int compareTo(Place other) {
            return argument != other.argument
                    ? Integer.compare(argument, other.argument)
                    : Integer.compare(slot, other.slot);
        }
    }

    /** A clause needs two slots to be equal, or to differ. */
    record Comparison(int left, int right, boolean equal, long others) {
        long select(Term<?> leftInput, Term<?> rightInput) {
            Term<?> a = Cell.deref(leftInput);
            Term<?> b = Cell.deref(rightInput);
            return a == b || (a.isGround() && b.isGround()) ? (a.equals(b) == equal ? -1 : others) : -1;
        }
    }

    final long all;
    final Column[] columns;
    final Comparison[] comparisons;

    ClauseIndex(Block[] clauses, int filledSlots) {
        all = clauses.length == 0 ? 0 : -1L >>> (Long.SIZE - clauses.length);
        Map<Place, Map<Object, Long>> bySlot = new TreeMap<>();
        List<Comparison> compared = new ArrayList<>();
        for (int i = 0; i < clauses.length; i++) {
            long clause = 1L << i;
            for (Instruction op : clauses[i].ops) {
                if (op instanceof Instruction.Match match && isInput(match.value, filledSlots)) {
                    if (!(match.pattern.term instanceof Var)) {
                        addKeys(match.pattern.term, match.value.slot, clause, bySlot);
                    } else if (isInput(match.pattern, filledSlots)) {
                        compared.add(new Comparison(match.value.slot, match.pattern.slot, true, ~clause));
                    }
                } else if (op instanceof Instruction.Differ differ
                        && isInput(differ.left, filledSlots)
                        && isInput(differ.right, filledSlots)) {
                    compared.add(new Comparison(differ.left.slot, differ.right.slot, false, ~clause));
                }
            }
        }
        List<Column> built = new ArrayList<>();
        for (Map.Entry<Place, Map<Object, Long>> entry : bySlot.entrySet()) {
            built.add(new Column(entry.getKey(), entry.getValue(), all));
        }
        columns = built.toArray(new Column[0]);
        comparisons = compared.toArray(new Comparison[0]);
    }

    /** A bit for each clause that is not ruled out. */
    long select(Term<?>[] slots) {
        long live = all;
        for (Column column : columns) {
            live &= column.select(slots[column.slot]);
            if ((live & (live - 1)) == 0) {
                return live;
            }
        }
        for (Comparison comparison : comparisons) {
            live &= comparison.select(slots[comparison.left], slots[comparison.right]);
        }
        return live;
    }

    private static void addKeys(Term<?> pattern, int slot, long clause, Map<Place, Map<Object, Long>> columns) {
        int arguments =
                pattern instanceof Compound<?> compound && !compound.isBinder() ? Math.min(2, compound.arity()) : 0;
        for (int argument = -1; argument < arguments; argument++) {
            Term<?> tested = argument < 0 ? pattern : ((Compound<?>) pattern).argument(argument);
            if (!(tested instanceof Var)) {
                Map<Object, Long> column = columns.getOrDefault(new Place(argument, slot), new LinkedHashMap<>());
                column.put(keyOf(tested), column.getOrDefault(keyOf(tested), 0L) | clause);
                columns.put(new Place(argument, slot), column);
            }
        }
    }

    private static boolean isInput(Pattern pattern, int filledSlots) {
        return pattern.shape == Pattern.Shape.SLOT && pattern.slot < filledSlots;
    }

    private static Object keyOf(Term<?> value) {
        return value instanceof Compound<?> compound ? compound.functor() : value;
    }
}
