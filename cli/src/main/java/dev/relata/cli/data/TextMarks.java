package dev.relata.cli.data;

import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Keeps a text a text in a spreadsheet. One that would be taken for a formula, a number, a date or a truth value gets an
 * apostrophe before it, and so does such a text that has apostrophes before it already. Reading takes off just those,
 * so any other apostrophe is part of its text.
 */
final class TextMarks {
    static final char MARK = '\'';

    private static final Pattern WORD = Pattern.compile("\\p{L}+");
    private static final Pattern KEYWORD =
            Pattern.compile("(?i)true|false|#(n/a|div/0!|(ref|value|name|num|null)[!?])");
    private static final Pattern NUMBER_LIKE =
            Pattern.compile("(?s)(?=.*\\p{Nd})[\\p{Nd}\\p{L}\\p{Sc}\\p{Z}\\s.,:/%()+'’-]+");
    private static final Pattern WORD_IN_NUMBERS = Pattern.compile(
            "(?i)[etz]|[ap]m?|jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|(nov|dec)(ember)?");

    private TextMarks() {}

    /** The cell for a text. Where an empty cell is {@code none}, the empty text needs a mark too. */
    static String marked(String text, boolean isOptional) {
        if (isSpelledOut(text) || !survivesAsItIs(text)) {
            return MARK + literalOf(text);
        }
        return needsMark(text, isOptional) ? MARK + text : text;
    }

    /** The text of a cell that is not {@link #isSpelledOut}. An accented letter is one character, however it was typed. */
    static String unmarked(String cell, boolean isOptional) {
        String text = isAscii(cell) ? cell : Normalizer.normalize(cell, Normalizer.Form.NFC);
        return !text.isEmpty() && text.charAt(0) == MARK && needsMark(text, isOptional) ? text.substring(1) : text;
    }

    /** Whether a cell is a mark and then a text as {@code .rel} writes it, which is the form for one that no cell can hold. */
    static boolean isSpelledOut(String cell) {
        return (cell.startsWith("'\"") && cell.endsWith("\"") && cell.contains("\\u"))
                || cell.startsWith("'String.of([");
    }

    static boolean needsMark(String text, boolean isOptional) {
        int start = 0;
        while (start < text.length() && text.charAt(start) == MARK) {
            start++;
        }
        String rest = CellRow.stripped(text.substring(start));
        if (rest.isEmpty()) {
            return isOptional || start < text.length();
        }
        return "=+-@＝＋－＠".indexOf(rest.charAt(0)) >= 0 || KEYWORD.matcher(rest).matches() || isNumberOrDate(rest);
    }

    private static boolean isNumberOrDate(String text) {
        if (!NUMBER_LIKE.matcher(text).matches()) {
            return false;
        }
        for (Matcher words = WORD.matcher(text); words.find(); ) {
            if (!WORD_IN_NUMBERS.matcher(words.group()).matches()) {
                return false;
            }
        }
        return true;
    }

    /** Reading changes carriage returns and separate accents, and UTF-8 cannot hold half of a surrogate pair. */
    private static boolean survivesAsItIs(String text) {
        for (int at = 0; at < text.length(); ) {
            int code = text.codePointAt(at);
            if ((code < ' ' && code != '\n' && code != '\t') || Character.getType(code) == Character.SURROGATE) {
                return false;
            }
            at += Character.charCount(code);
        }
        return isComposed(text);
    }

    /** Whether no accent in it stands apart from its letter. */
    static boolean isComposed(String text) {
        return isAscii(text) || Normalizer.isNormalized(text, Normalizer.Form.NFC);
    }

    static boolean isAscii(String text) {
        for (int at = 0; at < text.length(); at++) {
            if (text.charAt(at) > '~') {
                return false;
            }
        }
        return true;
    }

    /** It has at least one escape by number, since the text has an odd character or starts with a mark. */
    private static String literalOf(String text) {
        StringBuilder literal = new StringBuilder("\"");
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next < ' ' || next > '~' || next == '"' || next == '\\' || next == MARK) {
                literal.append("\\u").append(HexFormat.of().toHexDigits(next));
            } else {
                literal.append(next);
            }
        }
        return literal.append('"').toString();
    }
}
