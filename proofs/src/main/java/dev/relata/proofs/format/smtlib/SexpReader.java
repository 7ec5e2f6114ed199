package dev.relata.proofs.format.smtlib;

import com.carrotsearch.hppc.IntArrayList;
import dev.relata.adt.lang.RecentWords;
import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Source;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a text's expressions one by one, at any depth. */
public final class SexpReader {

    private final Source source;
    private final String text;
    private final RecentWords words = new RecentWords();
    private final List<Sexp> items = new ArrayList<>();
    /** For each open list, its offset and the place of its first item. */
    private final IntArrayList open = new IntArrayList();

    private int at;

    public SexpReader(Source source) {
        this.source = source;
        this.text = source.text();
    }

    /** The next expression, or null at the end. */
    public @Nullable Sexp next() {
        while (skipLayout()) {
            if (text.charAt(at) == '(') {
                open.add(at++, items.size());
                continue;
            }
            Sexp read = text.charAt(at) == ')' ? close() : token();
            if (open.isEmpty()) {
                return read;
            }
            items.add(read);
        }
        if (!open.isEmpty()) {
            throw source.at(open.get(0)).failure("this parenthesis is never closed");
        }
        return null;
    }

    private Sexp close() {
        if (open.isEmpty()) {
            throw source.at(at).failure("this parenthesis closes nothing");
        }
        at++;
        Sexp[] own = new Sexp[items.size() - open.removeLast()];
        for (int i = own.length - 1; i >= 0; i--) {
            own[i] = items.remove(items.size() - 1);
        }
        return new Sexp(Sexp.Shape.LIST, "", List.of(own), source, open.removeLast());
    }

    private boolean skipLayout() {
        for (; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == ';') {
                int end = text.indexOf('\n', at);
                at = end < 0 ? text.length() : end;
            } else if (!Spelling.isSpace(next)) {
                return true;
            }
        }
        return false;
    }

    private Sexp token() {
        int start = at;
        char first = text.charAt(at);
        if (first == '|' || first == '"') {
            return delimited(first);
        }
        int digits = 0;
        int points = 0;
        for (; at < text.length() && !endsToken(text.charAt(at)); at++) {
            char next = text.charAt(at);
            digits += isDigit(next) ? 1 : 0;
            points += next == '.' ? 1 : 0;
            if (next < ' ') {
                throw source.at(at).failure("a control character cannot stand here");
            }
        }
        Sexp.Shape shape = first == ':' ? Sexp.Shape.KEYWORD : first == '#' ? Sexp.Shape.BITS : Sexp.Shape.SYMBOL;
        if (isDigit(first)) {
            if (digits + points < at - start || points > 1 || !isDigit(text.charAt(at - 1))) {
                throw source.at(start).failure("this is no number, and a name cannot start with a digit");
            } else if (digits > Spelling.MOST_DIGITS) {
                throw source.at(start).failure(Spelling.TOO_MANY_DIGITS);
            }
            shape = points == 0 ? Sexp.Shape.NUMERAL : Sexp.Shape.DECIMAL;
        }
        return new Sexp(shape, words.shared(text, start, at), List.of(), source, start);
    }

    private Sexp delimited(char mark) {
        int start = at;
        do {
            at = text.indexOf(mark, at + 1) + 1;
            if (at == 0) {
                throw source.at(start).failure("this " + (mark == '|' ? "name" : "string") + " is never closed");
            }
        } while (mark == '"' && text.startsWith("\"", at));
        String content = text.substring(start + 1, at - 1);
        return mark == '|'
                ? new Sexp(Sexp.Shape.QUOTED, content, List.of(), source, start)
                : new Sexp(Sexp.Shape.STRING, content.replace("\"\"", "\""), List.of(), source, start);
    }

    private static boolean endsToken(char next) {
        return next == ')' || next == '(' || next == ';' || next == '"' || next == '|' || Spelling.isSpace(next);
    }

    static boolean isDigit(char character) {
        return character >= '0' && character <= '9';
    }
}
