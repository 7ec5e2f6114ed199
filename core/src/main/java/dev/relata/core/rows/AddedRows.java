package dev.relata.core.rows;

import dev.relata.core.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The rows that were added to flat ones, as a persistent trie for each shape of call. A key is a row's hash under that
 * shape followed by the row's number, so the rows of a call lie together, in the order of adding.
 */
final class AddedRows {
    static final AddedRows NONE = new AddedRows(new Shaped[] {new Shaped(0, null)});

    private record Shaped(long shape, @Nullable LongTrie<Term<?>[]> trie) {}

    /** The first has the empty shape. A race may lose one of the others, which is then made again. */
    private volatile Shaped[] tries;

    private AddedRows(Shaped[] tries) {
        this.tries = tries;
    }

    static long key(int hash, int number) {
        return (long) hash << 32 | number;
    }

    @Nullable
    LongTrie<Term<?>[]> trie(long shape) {
        Shaped[] known = tries;
        for (Shaped shaped : known) {
            if (shaped.shape == shape) {
                return shaped.trie;
            }
        }
        LongTrie<Term<?>[]> all = known[0].trie;
        if (all == null) {
            return null;
        }
        LongTrie<Term<?>[]> trie = null;
        for (var leaf = LongTrie.ceiling(all, 0); leaf != null; leaf = LongTrie.ceiling(all, leaf.key + 1)) {
            trie = LongTrie.put(trie, key(KeyShape.hash(shape, leaf.value()), (int) leaf.key), leaf.value());
        }
        Shaped[] more = Arrays.copyOf(known, known.length + 1);
        more[known.length] = new Shaped(shape, trie);
        tries = more;
        return trie;
    }

    /**
     * With a row put in or taken out. The result has a trie for each index of the flat rows, so a shape that a reader of
     * any version has used is kept up to date from then on.
     */
    AddedRows changed(FlatRows base, int number, Term<?>[] row, boolean isAdded) {
        Shaped[] changed = new Shaped[base.shapes() + 1];
        for (int i = 0; i < changed.length; i++) {
            long shape = i == 0 ? 0 : base.shape(i - 1);
            long key = key(KeyShape.hash(shape, row), number);
            LongTrie<Term<?>[]> trie = trie(shape);
            changed[i] = new Shaped(shape, isAdded ? LongTrie.put(trie, key, row) : LongTrie.remove(trie, key));
        }
        return new AddedRows(changed);
    }
}
