package dev.relata.proofs.format.smtlib;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;

/** A token or a list. A quoted symbol has lost its bars, and a string its quotation marks. */
public final class Sexp {
    public enum Shape {
        SYMBOL,
        QUOTED,
        KEYWORD,
        NUMERAL,
        DECIMAL,
        BITS,
        STRING,
        LIST
    }

    private static final Set<String> RESERVED =
            Set.of("_", "!", "as", "let", "exists", "forall", "match", "par", "lambda");

    public final Shape shape;
    public final String text;
    public final List<Sexp> items;
    private final Source source;
    private final int offset;

    Sexp(Shape shape, String text, List<Sexp> items, Source source, int offset) {
        this.shape = shape;
        this.text = text;
        this.items = items;
        this.source = source;
        this.offset = offset;
    }

    public Position position() {
        return source.at(offset);
    }

    public InputException failure(String message) {
        return position().failure(message);
    }

    boolean isList() {
        return shape == Shape.LIST;
    }

    boolean isSymbol() {
        return shape == Shape.SYMBOL || shape == Shape.QUOTED;
    }

    /** The unquoted word that a list starts with, or nothing. */
    public String opening() {
        return items.isEmpty() || items.get(0).shape != Shape.SYMBOL ? "" : items.get(0).text;
    }

    public Sexp get(int index) {
        return items.get(index);
    }

    String symbol() {
        if (!isSymbol()) {
            throw failure("expected a name");
        }
        return text;
    }

    List<Sexp> list(String expected) {
        return list(expected, 0, Integer.MAX_VALUE);
    }

    /** The items of a list of a length within these bounds. */
    public List<Sexp> list(String expected, int least, int most) {
        if (!isList() || items.size() < least || items.size() > most) {
            throw failure("expected " + expected);
        }
        return items;
    }

    int count(String expected) {
        if (shape != Shape.NUMERAL || text.length() > 9) {
            throw failure("expected " + expected + ", below a billion");
        }
        return Integer.parseInt(text);
    }

    boolean truth() {
        if (!text.equals("true") && !text.equals("false")) {
            throw failure("expected true or false");
        }
        return text.equals("true");
    }

    /**
     * A list without the attributes that TIP puts after a name. A keyword takes the next token as its value, unless that
     * would leave fewer than so many items.
     */
    Sexp withoutAttributes(int leastOthers) {
        List<Sexp> kept = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            if (i == 0 || get(i).shape != Shape.KEYWORD) {
                kept.add(get(i));
            } else if (i + 1 < items.size()
                    && get(i + 1).shape != Shape.KEYWORD
                    && kept.size() + items.size() - i - 2 >= leastOthers
                    && !get(i + 1).isList()) {
                i++;
            }
        }
        return kept.size() == items.size() ? this : new Sexp(shape, text, kept, source, offset);
    }

    /** A name as it must be written. */
    public static String quote(String name) {
        boolean isPlain = !name.isEmpty() && !SexpReader.isDigit(name.charAt(0)) && !RESERVED.contains(name);
        for (int i = 0; isPlain && i < name.length(); i++) {
            char next = name.charAt(i);
            isPlain = next < 128 && (Character.isLetterOrDigit(next) || "~!@$%^&*_-+=<>.?/".indexOf(next) >= 0);
        }
        return isPlain ? name : "|" + name + "|";
    }

    static String string(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }

    @Override
    public String toString() {
        StringBuilder written = new StringBuilder();
        Deque<Object> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Object next = pending.pop();
            if (!(next instanceof Sexp part)) {
                written.append(next);
            } else if (part.isList()) {
                written.append('(');
                pending.push(")");
                for (int i = part.items.size() - 1; i >= 0; i--) {
                    pending.push(part.get(i));
                    pending.push(i == 0 ? "" : " ");
                }
            } else {
                written.append(
                        part.shape == Shape.STRING
                                ? string(part.text)
                                : part.shape == Shape.QUOTED ? "|" + part.text + "|" : part.text);
            }
        }
        return written.toString();
    }
}
