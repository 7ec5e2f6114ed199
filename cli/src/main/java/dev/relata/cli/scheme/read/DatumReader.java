package dev.relata.cli.scheme.read;

import dev.relata.adt.lang.RecentWords;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads S-expressions of any depth. */
public final class DatumReader {
    private static final String DELIMITERS = "()[]\";'`,";

    /** Compiled only if a program has such text. */
    private static final class Rare {
        static final Pattern DIALECT = Pattern.compile("#!(r6rs|r7rs|chezscheme)\\b|(#lang |#![ /]).*+");
        static final Pattern OCTAL = Pattern.compile(Literals.OCTAL);
        static final Pattern HEX_ESCAPE = Pattern.compile("x(\\p{XDigit}++);");
        static final Pattern LINE_JOIN = Pattern.compile("[ \\t]*+\\n[ \\t]*+");

        /** In a float, a bar gives the precision. */
        static final Pattern PRECISION = Pattern.compile("[+-]?[\\d.]++([eE][+-]?\\d++)?\\|\\d++(?![^\\s()\\[\\]\";])");
    }

    private final Source source;
    private final String text;
    private final RecentWords words = new RecentWords();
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

    /** The expressions up to the end of the text, or to a {@code #!eof} between them. */
    public static List<Datum> read(Source source) {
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
            } else if (open.isEmpty() && text.startsWith("#!eof", at)) {
                at = text.length();
            } else if (!(text.startsWith("#!", at) || text.startsWith("#lang", at)) || !skip(Rare.DIALECT)) {
                return true;
            }
        }
        return false;
    }

    /** Passes what the pattern matches here, if it does. */
    private boolean skip(Pattern pattern) {
        Matcher matcher = matcherAt(pattern, at);
        boolean isHere = matcher.lookingAt();
        at = isHere ? matcher.end() : at;
        return isHere;
    }

    private boolean matchHere(Pattern pattern) {
        return matcherAt(pattern, at).lookingAt();
    }

    private Matcher matcherAt(Pattern pattern, int offset) {
        return pattern.matcher(text).region(offset, text.length());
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
            case '"' -> add(new Datum.Literal(Terms.val(quoted('"')), source.at(start)));
            case '#' -> afterHash();
            default -> word();
        }
    }

    private void afterHash() {
        switch (at + 1 < text.length() ? text.charAt(at + 1) : ' ') {
            case ';' -> begin(2, "#;");
            case '(' -> begin(2, ")");
            case '\'' -> begin(2, "syntax");
            case '`' -> begin(2, "quasisyntax");
            case ',' -> begin(text.startsWith("#,@", at) ? 3 : 2, "unsyntax");
            default -> word();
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
        Position start = source.at(list.offset);
        if (text.charAt(list.offset) != '#') {
            add(Datum.Group.joined(List.copyOf(list.items), tail, start));
        } else if (tail == null) {
            add(new Datum.VectorLiteral(List.copyOf(list.items), start));
        } else {
            throw start.failure("a vector cannot have a dot");
        }
    }

    private void add(Datum finished) {
        Datum datum = finished;
        while (!open.isEmpty() && !open.getFirst().isList()) {
            Open prefix = open.pop();
            if (prefix.awaits.equals("#;")) {
                return;
            }
            Position start = source.at(prefix.offset);
            datum = new Datum.Group(List.of(new Datum.Name(prefix.awaits, start), datum), null, start);
        }
        (open.isEmpty() ? top : open.getFirst().items).add(datum);
    }

    private void word() {
        int start = at;
        StringBuilder word = new StringBuilder();
        boolean isEscaped = false;
        if (text.startsWith("#\\", at) && at + 2 < text.length()) {
            at += 3;
            word.append(text, start, at);
        }
        while (at < text.length() && !Spelling.isSpace(text.charAt(at)) && DELIMITERS.indexOf(text.charAt(at)) < 0) {
            if (text.charAt(at) == '|'
                    && !isEscaped
                    && matcherAt(Rare.PRECISION, start).lookingAt()) {
                word.append(text.charAt(at++));
            } else if (text.charAt(at) == '|') {
                isEscaped = true;
                word.append(quoted('|'));
            } else if (text.charAt(at) == '\\' && at + 1 < text.length()) {
                isEscaped = true;
                word.appendCodePoint(text.charAt(++at) == 'x' ? hexEscape() : text.charAt(at++));
            } else if (Character.isISOControl(text.charAt(at))) {
                throw source.at(at).failure("unexpected control character; is this a text file?");
            } else {
                word.append(text.charAt(at++));
            }
        }
        String spelling = word.toString();
        if (!isEscaped && spelling.equals(".")) {
            Open list = open.peek();
            if (list == null || !list.isList() || list.items.isEmpty() || list.dotAfter >= 0) {
                throw source.at(start).failure("a dot can only stand before the last part of a list");
            }
            list.dotAfter = list.items.size();
            return;
        }
        add(atom(spelling, isEscaped || spelling.startsWith("#:") || spelling.startsWith("#%"), source.at(start)));
    }

    private Datum atom(String spelling, boolean isName, Position position) {
        try {
            Term<?> literal = isName ? null : Literals.parse(spelling, position);
            return literal == null
                    ? new Datum.Name(words.shared(spelling, 0, spelling.length()), position)
                    : new Datum.Literal(literal, position);
        } catch (InputException error) {
            return new Datum.Unreadable(error, position);
        }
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

    /** Reads what follows a backslash in a string. */
    private void escape(StringBuilder content) {
        char code = text.charAt(at);
        int simple = Literals.ESCAPES.indexOf(code);
        if (simple >= 0 || code == '\'' || code == '|') {
            content.append(simple >= 0 ? Literals.ESCAPED.charAt(simple) : code);
            at++;
        } else if (code == 'x') {
            content.appendCodePoint(hexEscape());
        } else if (matchHere(Rare.OCTAL)) {
            content.append((char) Integer.parseInt(text, at, at + 3, 8));
            at += 3;
        } else if (!skip(Rare.LINE_JOIN)) {
            throw source.at(at - 1).failure("unknown escape \\" + code + " in a string");
        }
    }

    private int hexEscape() {
        Matcher escape = matcherAt(Rare.HEX_ESCAPE, at);
        int code = escape.lookingAt() ? Literals.codePoint(escape.group(1)) : -1;
        if (code < 0) {
            throw source.at(at - 1)
                    .failure("expected the hexadecimal code of a character and a semicolon, as in \\x41;");
        }
        at = escape.end();
        return code;
    }
}
