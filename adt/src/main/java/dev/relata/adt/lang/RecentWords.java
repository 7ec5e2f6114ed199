package dev.relata.adt.lang;

import org.jspecify.annotations.Nullable;

/**
 * Lets the repeats of a word in one text share a string, which a large file's tree would otherwise hold once for each.
 * Repeats tend to be close together, so a small table finds most of them, and does not grow with the text.
 */
public final class RecentWords {
    private final @Nullable String[] words = new String[512];

    /** An empty table, for one reader. */
    public RecentWords() {}

    /** An equal string. */
    public String shared(String word) {
        int place = word.hashCode() & (words.length - 1);
        String earlier = words[place];
        if (word.equals(earlier)) {
            return earlier;
        }
        words[place] = word;
        return word;
    }
}
