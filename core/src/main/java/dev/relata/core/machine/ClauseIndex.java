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
import org.jspecify.annotations.Nullable;

/** Finds the clauses that may succeed, from the outermost symbols of the slots that their first atomic goals test. */
final class ClauseIndex {
    /** The clauses that each functor or ground atom in one slot leaves. */
    static final class Column {
        private static final int MOST_SCANNED = 6;

        final int slot;
        final Object[] keys;
        final long[] masks;
        /** The clauses that do not test this slot. */
        final long indifferent;

        private final Map<Object, Long> table;

        Column(int slot, Map<Object, Long> clausesByKey, long all) {
            this.slot = slot;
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
            Term<?> value = Cell.deref(input);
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
        Map<Integer, Map<Object, Long>> bySlot = new TreeMap<>();
        List<Comparison> compared = new ArrayList<>();
        for (int i = 0; i < clauses.length; i++) {
            long clause = 1L << i;
            for (Op op : clauses[i].ops) {
                if (op instanceof Op.Match match && isInput(match.value, filledSlots)) {
                    Object key = keyOf(match.pattern);
                    if (key != null) {
                        Map<Object, Long> column = bySlot.getOrDefault(match.value.slot, new LinkedHashMap<>());
                        column.put(key, column.getOrDefault(key, 0L) | clause);
                        bySlot.put(match.value.slot, column);
                    } else if (isInput(match.pattern, filledSlots)) {
                        compared.add(new Comparison(match.value.slot, match.pattern.slot, true, ~clause));
                    }
                } else if (op instanceof Op.Differ differ
                        && isInput(differ.left, filledSlots)
                        && isInput(differ.right, filledSlots)) {
                    compared.add(new Comparison(differ.left.slot, differ.right.slot, false, ~clause));
                }
            }
        }
        List<Column> built = new ArrayList<>();
        for (Map.Entry<Integer, Map<Object, Long>> entry : bySlot.entrySet()) {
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

    private static boolean isInput(Pattern pattern, int filledSlots) {
        return pattern.shape == Pattern.Shape.SLOT && pattern.slot < filledSlots;
    }

    private static @Nullable Object keyOf(Pattern pattern) {
        return pattern.term instanceof Var ? null : keyOf(pattern.term);
    }

    private static Object keyOf(Term<?> value) {
        return value instanceof Compound<?> compound ? compound.functor() : value;
    }
}
