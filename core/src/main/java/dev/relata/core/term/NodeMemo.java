package dev.relata.core.term;

import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A map from nodes, by identity, to terms. It goes by the hash that a term carries, since an object's first identity hash
 * costs more than rebuilding it. Equal nodes share that hash, so those that find no place nearby go to a plain map.
 */
final class NodeMemo {
    private static final int MOST_PROBES = 8;

    /** Keys and values in turn. */
    private @Nullable Term<?>[] places = new Term<?>[1 << 12];

    private final Map<Term<?>, Term<?>> overflow = new IdentityHashMap<>(2);
    private int size;

    @Nullable
    Term<?> get(Term<?> node) {
        int at = placeOf(node);
        if (at >= 0 && places[at] != null) {
            return places[at + 1];
        }
        return at >= 0 || overflow.isEmpty() ? null : overflow.get(node);
    }

    void put(Term<?> node, Term<?> value) {
        if (8 * ++size > places.length) {
            grow();
        }
        insert(node, value);
    }

    private void insert(Term<?> node, Term<?> value) {
        int at = placeOf(node);
        if (at < 0) {
            overflow.put(node, value);
        } else {
            places[at] = node;
            places[at + 1] = value;
        }
    }

    private void grow() {
        @Nullable Term<?>[] old = places;
        Map<Term<?>, Term<?>> crowded = new IdentityHashMap<>(overflow);
        places = new Term<?>[4 * old.length];
        overflow.clear();
        crowded.forEach(this::insert);
        for (int i = 0; i < old.length; i += 2) {
            Term<?> node = old[i];
            Term<?> value = old[i + 1];
            if (node != null && value != null) {
                insert(node, value);
            }
        }
    }

    /** The node's place, or a free one for it, or -1. */
    private int placeOf(Term<?> node) {
        int at = ((node.hash * 0x9E3779B1) >>> Integer.numberOfLeadingZeros(places.length - 1)) & ~1;
        for (int probes = 0; probes < MOST_PROBES; probes++, at = (at + 2) & (places.length - 1)) {
            if (places[at] == null || places[at] == node) {
                return at;
            }
        }
        return -1;
    }
}
