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

    /** A part of a text, as a string. A repeat allocates nothing. */
    public String shared(String text, int start, int end) {
        int hash = 0;
        for (int at = start; at < end; at++) {
            hash = 31 * hash + text.charAt(at);
        }
        int place = hash & (words.length - 1);
        String word = words[place];
        if (word == null || word.length() != end - start || !text.startsWith(word, start)) {
            word = text.substring(start, end);
            words[place] = word;
        }
        return word;
    }
}
