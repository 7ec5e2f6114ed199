package dev.relata.proofs.format.dimacs;

import com.carrotsearch.hppc.LongArrayList;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.Arrays;

/** The words and integers of a DIMACS or LRAT text. A line that starts with c is a comment, and one with % the end. */
final class Numbers {
    private final Source source;
    private final String text;
    private int start;
    private int end;

    Numbers(Source source) {
        this.source = source;
        this.text = source.text();
        advance();
    }

    private void advance() {
        boolean startsLine = end == 0;
        boolean isComment = false;
        for (start = end; start < text.length(); start++) {
            char next = text.charAt(start);
            boolean endsLine = next == '\n' || next == '\r';
            startsLine |= endsLine;
            isComment = !endsLine && (isComment || (startsLine && next == 'c'));
            if (!isComment && !Spelling.isSpace(next)) {
                break;
            }
        }
        start = startsLine && text.startsWith("%", start) ? text.length() : start;
        end = start;
        while (end < text.length() && !Spelling.isSpace(text.charAt(end))) {
            end++;
        }
    }

    boolean hasNext() {
        return start < text.length();
    }

    Position position() {
        return source.at(start);
    }

    boolean accept(String word) {
        boolean found = end - start == word.length() && text.startsWith(word, start);
        if (found) {
            advance();
        }
        return found;
    }

    /** The next integer, which must lie in a range. */
    int next(String expected, int least, int greatest) {
        return (int) nextLong(expected, least, greatest);
    }

    long nextLong(String expected, long least, long greatest) {
        try {
            long number = Long.parseLong(text, start, end, 10);
            if (number >= least && number <= greatest) {
                advance();
                return number;
            }
        } catch (NumberFormatException e) {
            // Reported below, like a number that is out of range.
        }
        throw position()
                .failure("expected " + expected + ", but found "
                        + (hasNext() ? "'" + text.substring(start, Math.min(end, start + 30)) + "'" : "the end"));
    }

    /** The integers up to the next 0, or to the end of a text that does not stop in the middle of a line. */
    int[] untilZero(String expected, int least, int greatest) {
        long[] wide = longsUntilZero(expected, least, greatest);
        int[] numbers = new int[wide.length];
        Arrays.setAll(numbers, i -> (int) wide[i]);
        return numbers;
    }

    long[] longsUntilZero(String expected, long least, long greatest) {
        LongArrayList numbers = new LongArrayList();
        while (hasNext()) {
            Position at = end == text.length() ? position() : null;
            long number = nextLong(expected, least, greatest);
            if (number == 0) {
                break;
            } else if (at != null) {
                throw at.failure("the file ends before the closing 0; it may have been cut short");
            }
            numbers.add(number);
        }
        return numbers.toArray();
    }
}
