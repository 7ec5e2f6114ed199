package dev.relata.cli.scheme;

import dev.relata.adt.lexical.Spelling;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Reads S-expressions of any depth. */
final class DatumReader {
    private static final String DELIMITERS = "()[]\";'`,";

    private final Source source;
    private final String text;
    private final Deque<Open> open = new ArrayDeque<>();
    private final List<Datum> top = new ArrayList<>();
    private int at;

    /** A bracket that is not closed yet, or a prefix that waits for its datum. */
    private static final class Open {
        final int offset;
        /** A closing bracket, the name of an abbreviation, or {@code #;}. */
        final String awaits;

        final List<Datum> items = new ArrayList<>();
        int dotAfter = -1;

        Open(int offset, String awaits) {
            this.offset = offset;
            this.awaits = awaits;
        }

        boolean isList() {
            return awaits.length() == 1;
        }
    }

    private DatumReader(Source source) {
        this.source = source;
        this.text = source.text();
    }

    static List<Datum> read(Source source) {
        DatumReader reader = new DatumReader(source);
        while (reader.skipBlanks()) {
            reader.token();
        }
        Open unclosed = reader.open.peekLast();
        if (unclosed != null) {
            throw source.at(unclosed.offset)
                    .failure(unclosed.isList() ? "this bracket is never closed" : "nothing follows this mark");
        }
        return reader.top;
    }

    private boolean skipBlanks() {
        while (at < text.length()) {
            if (Spelling.isSpace(text.charAt(at))) {
                at++;
            } else if (text.charAt(at) == ';') {
                at = text.indexOf('\n', at) < 0 ? text.length() : text.indexOf('\n', at);
            } else if (text.startsWith("#|", at)) {
                skipBlockComment();
            } else {
                return true;
            }
        }
        return false;
    }

    private void skipBlockComment() {
        int start = at;
        int depth = 0;
        do {
            if (at >= text.length()) {
                throw source.at(start).failure("this comment is never closed with |#");
            }
            int change = text.startsWith("#|", at) ? 1 : text.startsWith("|#", at) ? -1 : 0;
            depth += change;
            at += change == 0 ? 1 : 2;
        } while (depth > 0);
    }

    private void token() {
        int start = at;
        char first = text.charAt(at);
        switch (first) {
            case '(' -> begin(1, ")");
            case '[' -> begin(1, "]");
            case '\'' -> begin(1, "quote");
            case '`' -> begin(1, "quasiquote");
            case ',' ->
                begin(text.startsWith(",@", at) ? 2 : 1, text.startsWith(",@", at) ? "unquote-splicing" : "unquote");
            case ')', ']' -> close(first);
            case '"' -> add(new Datum.Literal(Terms.val(quoted('"')), start));
            default -> {
                if (text.startsWith("#;", at)) {
                    begin(2, "#;");
                } else {
                    word();
                }
            }
        }
    }

    private void begin(int width, String awaits) {
        open.push(new Open(at, awaits));
        at += width;
    }

    private void close(char bracket) {
        Open list = open.poll();
        if (list == null || list.awaits.charAt(0) != bracket) {
            throw source.at(at)
                    .failure(
                            list == null
                                    ? "this bracket closes nothing"
                                    : list.isList()
                                            ? "expected " + list.awaits + " to close the bracket at "
                                                    + source.at(list.offset)
                                            : "expected an expression before this bracket");
        } else if (list.dotAfter >= 0 && list.items.size() != list.dotAfter + 1) {
            throw source.at(at).failure("a dot must be followed by exactly one expression");
        }
        at++;
        Datum tail = list.dotAfter < 0 ? null : list.items.remove(list.dotAfter);
        if (tail instanceof Datum.Group rest) {
            list.items.addAll(rest.items());
            tail = rest.tail();
        }
        add(new Datum.Group(list.items, tail, list.offset));
    }

    private void add(Datum finished) {
        Datum datum = finished;
        while (!open.isEmpty() && !open.getFirst().isList()) {
            Open prefix = open.pop();
            if (prefix.awaits.equals("#;")) {
                return;
            }
            datum = new Datum.Group(List.of(new Datum.Name(prefix.awaits, prefix.offset), datum), null, prefix.offset);
        }
        (open.isEmpty() ? top : open.getFirst().items).add(datum);
    }

    private void word() {
        int start = at;
        StringBuilder word = new StringBuilder();
        boolean barred = false;
        if (text.startsWith("#\\", at) && at + 2 < text.length()) {
            at += 3;
            word.append(text, start, at);
        }
        while (at < text.length() && !Spelling.isSpace(text.charAt(at)) && DELIMITERS.indexOf(text.charAt(at)) < 0) {
            if (text.charAt(at) == '|') {
                barred = true;
                word.append(quoted('|'));
            } else if (Character.isISOControl(text.charAt(at))) {
                throw source.at(at).failure("unexpected control character; is this a text file?");
            } else {
                word.append(text.charAt(at++));
            }
        }
        String spelling = word.toString();
        if (!barred && spelling.equals(".")) {
            Open list = open.peek();
            if (list == null || !list.isList() || list.items.isEmpty() || list.dotAfter >= 0) {
                throw source.at(start).failure("a dot can only stand before the last part of a list");
            }
            list.dotAfter = list.items.size();
            return;
        }
        Term<?> literal = barred ? null : Literals.parse(spelling, source.at(start));
        add(literal == null ? new Datum.Name(spelling, start) : new Datum.Literal(literal, start));
    }

    private String quoted(char quote) {
        int start = at++;
        StringBuilder content = new StringBuilder();
        while (at < text.length() && text.charAt(at) != quote) {
            char next = text.charAt(at++);
            if (next == '\\' && quote == '"' && at < text.length()) {
                escape(content);
            } else {
                content.append(next);
            }
        }
        if (at++ >= text.length()) {
            throw source.at(start).failure("this " + quote + " is never closed");
        }
        return content.toString();
    }

    private void escape(StringBuilder content) {
        int start = at - 1;
        char code = text.charAt(at++);
        int simple = Literals.ESCAPES.indexOf(code);
        int end = text.indexOf(';', at);
        if (simple >= 0) {
            content.append(Literals.ESCAPED.charAt(simple));
        } else if (code == 'x' && end > 0 && Literals.codePoint(text.substring(at, end)) >= 0) {
            content.appendCodePoint(Literals.codePoint(text.substring(at, end)));
            at = end + 1;
        } else if (code == '\n') {
            while (at < text.length() && (text.charAt(at) == ' ' || text.charAt(at) == '\t')) {
                at++;
            }
        } else {
            throw source.at(start).failure("unknown escape \\" + code + " in a string");
        }
    }
}
