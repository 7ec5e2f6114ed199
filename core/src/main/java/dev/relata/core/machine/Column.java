package dev.relata.core.machine;

import dev.relata.core.store.AtomKind;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a disjunction's clauses demand of one place: a key, which is a functor or a ground atom, or a kind of atom. */
final class Column {
    private static final int MOST_SCANNED = 8;

    final Place place;
    final Object[] keys;

    /** For each key, the clauses that it leaves. */
    final long[] masks;

    /** The clauses that demand nothing here. */
    final long indifferent;

    /** The clauses that demand each key. */
    private final Map<Object, Long> byKey = new LinkedHashMap<>();

    private final int[] hashes;

    /** The clauses that demand each kind. */
    private final Map<AtomKind, Long> byKind = new EnumMap<>(AtomKind.class);

    /** The clauses that demand each kind, or a key of that kind. */
    private final Map<AtomKind, Long> withinKind = new EnumMap<>(AtomKind.class);

    /** Takes the clauses that demand each key or kind. */
    Column(Place place, Map<Object, Long> demands) {
        long demanding = 0;
        for (Map.Entry<Object, Long> demand : demands.entrySet()) {
            long clauses = demand.getValue();
            demanding |= clauses;
            AtomKind kind = demand.getKey() instanceof Term<?> atom ? AtomKind.of(atom) : null;
            if (demand.getKey() instanceof AtomKind whole) {
                kind = whole;
                byKind.put(kind, clauses);
            } else {
                byKey.put(demand.getKey(), clauses);
            }
            if (kind != null) {
                withinKind.put(kind, withinKind.getOrDefault(kind, 0L) | clauses);
            }
        }
        this.place = place;
        this.indifferent = ~demanding;
        this.keys = byKey.keySet().toArray();
        this.masks = new long[keys.length];
        this.hashes = new int[keys.length];
        for (int i = 0; i < keys.length; i++) {
            hashes[i] = keys[i].hashCode();
            masks[i] = byKey.getOrDefault(keys[i], 0L)
                    | (keys[i] instanceof Term<?> atom ? selectWithoutKey(atom) : indifferent);
        }
    }

    static Object keyOf(Term<?> value) {
        return value instanceof Compound<?> compound ? compound.functor() : value;
    }

    /** The clauses that are left, given the slot's term. */
    long select(Term<?> whole) {
        Term<?> value = place.in(whole);
        if (value == null) {
            return -1;
        } else if (value instanceof Cell cell) {
            return selectForVariable(cell);
        }
        int hash = value instanceof Compound<?> compound ? compound.functor().hashCode() : value.hashCode();
        Object key = keyOf(value);
        if (keys.length > MOST_SCANNED) {
            return byKey.getOrDefault(key, 0L) | selectWithoutKey(value);
        }
        for (int i = 0; i < hashes.length; i++) {
            if (hashes[i] == hash && (keys[i] == key || keys[i].equals(key))) {
                return masks[i];
            }
        }
        return selectWithoutKey(value);
    }

    long selectForVariable(Cell cell) {
        return cell.attributes().restriction() instanceof AtomKind kind ? leftBy(withinKind.get(kind)) : -1;
    }

    /** The clauses that a value leaves without being one of their keys. */
    long selectWithoutKey(Term<?> value) {
        return byKind.isEmpty() ? indifferent : leftBy(byKind.get(AtomKind.of(value)));
    }

    private long leftBy(@Nullable Long satisfied) {
        return satisfied == null ? indifferent : indifferent | satisfied;
    }
}
