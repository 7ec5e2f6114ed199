package dev.relata.core.datalog;

import static java.util.Objects.requireNonNull;

import dev.relata.core.rows.Codes;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/**
 * Stands before a table that keeps the best value of its last column. It holds offers back, and lets the best one through
 * when there is no other work: Dijkstra's method, which settles each key once if no rule improves on its premise. When
 * keys turn out to be improved after all, it lets all offers through at once, as Bellman and Ford's method does, since
 * best first could then take exponential time.
 */
final class BestValues extends RowSink {
    private static final int NONE = -1;

    private final RowTable table;
    private final BitSet replaced = new BitSet();
    private final Codes codes;
    private final int preference;
    private final RowTable keys;
    private final int[] released;

    /** The witnesses of the values that wait, by key, if the table keeps any. */
    private final Map<Integer, Witnesses.Witness> offers = new HashMap<>();

    /** For each key: the best value offered, its row in the table, and its place in the heap. */
    private int[] values = new int[8];

    private int[] rows = new int[8];
    private int[] places = new int[8];

    /** The keys whose best value is not yet in the table. */
    private int[] heap = new int[8];

    /** How many offers were the best so far. */
    int accepted;

    private int waiting;
    private int improvements;
    private boolean isBestFirst;

    BestValues(RowTable table, FlatRelation relation, Codes codes) {
        this.table = table;
        this.codes = codes;
        this.preference = relation.preference;
        this.isBestFirst = relation.cycle != null;
        this.keys = new RowTable(table.arity - 1, true);
        this.released = new int[table.arity];
        table.replaced = replaced;
    }

    @Override
    void add(int[] row) {
        int value = row[keys.arity];
        int key = keys.numberOf(row);
        if (key < 0) {
            key = newKey(row);
        } else if (!isBetter(value, values[key])) {
            return;
        }
        accepted++;
        values[key] = value;
        if (table.witnesses != null) {
            offers.put(key, requireNonNull(table.witnesses.offered));
        }
        rise(key, places[key] == NONE ? waiting++ : places[key]);
    }

    private int newKey(int[] row) {
        int key = keys.size;
        keys.add(row);
        if (key == values.length) {
            values = Arrays.copyOf(values, 2 * key);
            rows = Arrays.copyOf(rows, 2 * key);
            places = Arrays.copyOf(places, 2 * key);
            heap = Arrays.copyOf(heap, 2 * key);
        }
        rows[key] = NONE;
        places[key] = NONE;
        return key;
    }

    /** Moves the next offers to the table; false if there are none. */
    boolean release() {
        if (waiting == 0) {
            return false;
        } else if (isBestFirst) {
            int best = heap[0];
            if (--waiting > 0) {
                sink(heap[waiting]);
            }
            publish(best);
            isBestFirst = improvements <= 16 + table.size / 8;
        } else {
            while (waiting > 0) {
                publish(heap[--waiting]);
            }
        }
        return true;
    }

    private void publish(int key) {
        if (rows[key] != NONE) {
            replaced.set(rows[key]);
            improvements++;
        }
        places[key] = NONE;
        rows[key] = table.size;
        System.arraycopy(keys.cells, key * keys.arity, released, 0, keys.arity);
        released[keys.arity] = values[key];
        if (table.witnesses != null) {
            table.witnesses.offered = offers.remove(key);
        }
        table.add(released);
    }

    private boolean isBetter(int value, int other) {
        int order = Codes.isSmall(value) && Codes.isSmall(other)
                ? Integer.compare(value, other)
                : TermInternals.keyOrder().compare(termOf(value), termOf(other));
        return preference * Integer.signum(order) < 0;
    }

    private Term<?> termOf(int code) {
        return Codes.isSmall(code) ? Numeral.unbounded(code) : codes.term(code);
    }

    private void rise(int key, int from) {
        int at = from;
        while (at > 0 && isBetter(values[key], values[heap[(at - 1) / 2]])) {
            put(heap[(at - 1) / 2], at);
            at = (at - 1) / 2;
        }
        put(key, at);
    }

    private void sink(int key) {
        int at = 0;
        for (int child = 1; child < waiting; child = 2 * at + 1) {
            child += child + 1 < waiting && isBetter(values[heap[child + 1]], values[heap[child]]) ? 1 : 0;
            if (!isBetter(values[heap[child]], values[key])) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(key, at);
    }

    private void put(int key, int at) {
        heap[at] = key;
        places[key] = at;
    }
}
