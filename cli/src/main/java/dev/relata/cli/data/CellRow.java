package dev.relata.cli.data;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.Arrays;

/** The cells of one row of a table. A reader fills the same one for every row, so that a cell costs no object. */
final class CellRow {
    /** What {@link #digits} gives for a cell that is not just a sign and a few digits. */
    static final long NO_DIGITS = Long.MIN_VALUE;

    /** So many always fit a {@code long}. */
    static final int MOST_DIGITS = 18;

    private final Source source;
    private final int firstOffset;
    private final char separator;
    private final boolean hasQuoting;

    private char[] characters = new char[256];
    /** Cell i has the characters from {@code bounds[2i]} up to {@code bounds[2i + 1]}. */
    private int[] bounds = new int[16];

    private boolean[] isQuoted = new boolean[8];
    private int size;
    private long linesBefore;

    /** For the rows of a source that start at an offset or later. */
    CellRow(Source source, int firstOffset, char separator, boolean hasQuoting) {
        this.source = source;
        this.firstOffset = firstOffset;
        this.separator = separator;
        this.hasQuoting = hasQuoting;
    }

    /** Without the spaces round it, no-break ones included. */
    static String stripped(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && Spelling.isSpace(text.charAt(start))) {
            start++;
        }
        while (start < end && Spelling.isSpace(text.charAt(end - 1))) {
            end--;
        }
        return text.substring(start, end);
    }

    /** Starts a row that stands so many lines below the first offset. */
    void begin(long lines) {
        linesBefore = lines;
        size = 0;
    }

    /** Adds a cell. Spaces round it count only inside quotes. */
    void add(char[] buffer, int from, int length, boolean wasQuoted) {
        int start = size == 0 ? 0 : bounds[2 * size - 1];
        int end = start + length;
        reserve(end);
        System.arraycopy(buffer, from, characters, start, length);
        while (!wasQuoted && start < end && Spelling.isSpace(characters[start])) {
            start++;
        }
        while (!wasQuoted && start < end && Spelling.isSpace(characters[end - 1])) {
            end--;
        }
        addBounds(start, end);
        isQuoted[size - 1] = wasQuoted;
    }

    /** Takes its cells from the source's text between two offsets, where every separator ends one. */
    void split(int from, int to) {
        int length = to - from;
        reserve(length);
        char[] line = characters;
        source.text().getChars(from, to, line, 0);
        int start = 0;
        for (int at = 0; at < length; at++) {
            if (line[at] == separator) {
                addBounds(start, at);
                start = at + 1;
            }
        }
        addBounds(start, length);
    }

    private void reserve(int length) {
        if (length > characters.length) {
            characters = Arrays.copyOf(characters, length + length / 2);
        }
    }

    private void addBounds(int start, int end) {
        if (size == isQuoted.length) {
            isQuoted = Arrays.copyOf(isQuoted, 2 * size);
            bounds = Arrays.copyOf(bounds, 4 * size);
        }
        bounds[2 * size] = start;
        bounds[2 * size++ + 1] = end;
    }

    int size() {
        return size;
    }

    /** The number of cells up to the last one that has more than spaces. */
    int filledSize() {
        int filled = size;
        while (filled > 0 && isBlank(filled - 1)) {
            filled--;
        }
        return filled;
    }

    /** A cell beyond the last one is blank too. */
    boolean isBlank(int cell) {
        if (cell >= size) {
            return true;
        }
        for (int at = bounds[2 * cell]; at < bounds[2 * cell + 1]; at++) {
            if (!Spelling.isSpace(characters[at])) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether a row of blank cells is written out on purpose: with quotes round the first alone, unlike a blank row of a
     * program that quotes all cells; or, where there are no quotes, with separators.
     */
    boolean isSpelledOut() {
        return hasQuoting ? size > 0 && isQuoted[0] && (size == 1 || !isQuoted[1]) : size > 1;
    }

    String text(int cell) {
        return new String(characters, bounds[2 * cell], bounds[2 * cell + 1] - bounds[2 * cell]);
    }

    /** The number in a cell that has only a few digits, perhaps after a minus; else {@link #NO_DIGITS}. */
    long digits(int cell) {
        char[] line = characters;
        int at = bounds[2 * cell];
        int end = bounds[2 * cell + 1];
        boolean isNegative = at < end && line[at] == '-';
        at += isNegative ? 1 : 0;
        if (at == end || end - at > MOST_DIGITS) {
            return NO_DIGITS;
        }
        long number = 0;
        for (; at < end; at++) {
            int digit = line[at] - '0';
            if (digit < 0 || digit > 9) {
                return NO_DIGITS;
            }
            number = 10 * number + digit;
        }
        return isNegative ? -number : number;
    }

    /** Where a cell starts, or the row ends if it has no such cell. It reads the source again, so it is for messages only. */
    Position position(int cell) {
        String text = source.text();
        int at = firstOffset;
        for (long line = 0; line < linesBefore; line++) {
            at = text.indexOf('\n', at) + 1;
        }
        boolean isInQuotes = false;
        for (int passed = 0; passed < cell && at < text.length() && (isInQuotes || text.charAt(at) != '\n'); at++) {
            if (text.charAt(at) == '"' && passed < size && isQuoted[passed]) {
                isInQuotes = !isInQuotes;
            } else if (text.charAt(at) == separator && !isInQuotes) {
                passed++;
            }
        }
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return source.at(at);
    }
}
