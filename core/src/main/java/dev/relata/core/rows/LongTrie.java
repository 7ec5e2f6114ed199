package dev.relata.core.rows;

import org.jspecify.annotations.Nullable;

/**
 * A persistent map from {@code long}s in unsigned order, of which null is the empty one. It is a binary trie that
 * skips the bits on which its keys agree, so it is at most 64 deep.
 */
final class LongTrie<V> {
    /** A leaf's key, or any key that has been below a fork. */
    final long key;

    /** The highest bit in which a fork's keys differ; zero in a leaf. */
    private final long bit;

    /** A leaf's value, or a fork's side for keys without the bit. */
    private final Object first;

    private final @Nullable LongTrie<V> second;

    private LongTrie(long key, long bit, Object first, @Nullable LongTrie<V> second) {
        this.key = key;
        this.bit = bit;
        this.first = first;
        this.second = second;
    }

    /** A leaf's value. */
    @SuppressWarnings("unchecked")
    V value() {
        return (V) first;
    }

    @SuppressWarnings({"unchecked", "NullAway"}) // A fork has both sides.
    private LongTrie<V> side(boolean hasBit) {
        return hasBit ? second : (LongTrie<V>) first;
    }

    /** Whether a key agrees with all of this trie's on the bits that they share. */
    private boolean covers(long other) {
        return bit == 0 ? key == other : ((key ^ other) & -(bit << 1)) == 0;
    }

    private LongTrie<V> withSide(boolean hasBit, LongTrie<V> side) {
        return hasBit ? new LongTrie<>(key, bit, first, side) : new LongTrie<>(key, bit, side, second);
    }

    static <V> LongTrie<V> put(@Nullable LongTrie<V> trie, long key, V value) {
        if (trie != null && trie.bit != 0 && trie.covers(key)) {
            boolean hasBit = (key & trie.bit) != 0;
            return trie.withSide(hasBit, put(trie.side(hasBit), key, value));
        }
        LongTrie<V> leaf = new LongTrie<>(key, 0, value, null);
        if (trie == null || trie.covers(key)) {
            return leaf;
        }
        long bit = Long.highestOneBit(key ^ trie.key);
        return (key & bit) != 0 ? new LongTrie<>(key, bit, trie, leaf) : new LongTrie<>(key, bit, leaf, trie);
    }

    static <V> @Nullable LongTrie<V> remove(@Nullable LongTrie<V> trie, long key) {
        if (trie == null || !trie.covers(key)) {
            return trie;
        } else if (trie.bit == 0) {
            return null;
        }
        boolean hasBit = (key & trie.bit) != 0;
        LongTrie<V> rest = remove(trie.side(hasBit), key);
        return rest == null ? trie.side(!hasBit) : trie.withSide(hasBit, rest);
    }

    static <V> boolean contains(@Nullable LongTrie<V> trie, long key) {
        LongTrie<V> node = trie;
        while (node != null && node.bit != 0 && node.covers(key)) {
            node = node.side((key & node.bit) != 0);
        }
        return node != null && node.covers(key);
    }

    /** The leaf with the least key that is not below this one, if there is one. */
    static <V> @Nullable LongTrie<V> ceiling(@Nullable LongTrie<V> trie, long key) {
        LongTrie<V> node = trie;
        LongTrie<V> greater = null;
        while (node != null && node.bit != 0 && node.covers(key)) {
            boolean hasBit = (key & node.bit) != 0;
            greater = hasBit ? greater : node.side(true);
            node = node.side(hasBit);
        }
        node = node != null && Long.compareUnsigned(node.key, key) >= 0 ? node : greater;
        while (node != null && node.bit != 0) {
            node = node.side(false);
        }
        return node;
    }
}
