package dev.relata.cli.rec;

import dev.relata.adt.lang.RecentWords;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;

/** The words and signs of a {@code .rec} file. At the end, the token is empty. */
final class RecTokens {

    private final Source source;
    private final String text;
    private final RecentWords words = new RecentWords();
    String token = "";
    boolean isWord;
    private int start;
    private int end;

    /** Reads from an offset on. */
    RecTokens(Source source, int from) {
        this.source = source;
        this.text = source.text();
        this.end = from;
        advance();
    }

    Position position() {
        return source.at(start);
    }

    boolean accept(String expected) {
        boolean found = token.equals(expected);
        if (found) {
            advance();
        }
        return found;
    }

    void expect(String expected) {
        if (!accept(expected)) {
            throw unexpected("'" + expected + "'");
        }
    }

    String word(String expected) {
        String word = token;
        if (!isWord) {
            throw unexpected(expected);
        }
        advance();
        return word;
    }

    InputException unexpected(String expected) {
        return position()
                .failure("expected " + expected + ", but found " + (token.isEmpty() ? "the end" : "'" + token + "'"));
    }

    void advance() {
        start = end;
        while (start < text.length() && (Spelling.isSpace(text.charAt(start)) || isComment(start))) {
            int lineEnd = isComment(start) ? text.indexOf('\n', start) : start;
            start = lineEnd < 0 ? text.length() : lineEnd + 1;
        }
        end = start;
        while (end < text.length()
                && !Spelling.isSpace(text.charAt(end))
                && !isComment(end)
                && signAt(end).isEmpty()) {
            if (Character.isISOControl(text.charAt(end++))) {
                throw source.at(end - 1).failure("unexpected control character; is this a text file?");
            }
        }
        isWord = end > start;
        token = isWord ? words.shared(text, start, end) : signAt(start);
        end = start + token.length();
        if (token.equals("META")) {
            throw position()
                    .failure(
                            "META blocks are not supported: they are programs that write the terms; put their output in their place");
        }
    }

    private boolean isComment(int at) {
        return text.charAt(at) == '#' || text.charAt(at) == '%';
    }

    private String signAt(int at) {
        return switch (at < text.length() ? text.charAt(at) : ' ') {
            case '(' -> "(";
            case ')' -> ")";
            case ',' -> ",";
            case ';' -> ";";
            case ':' -> ":";
            case '=' -> "=";
            case '-' -> text.startsWith("->", at) ? "->" : "";
            case '<' -> text.startsWith("<>", at) ? "<>" : "";
            default -> "";
        };
    }
}
