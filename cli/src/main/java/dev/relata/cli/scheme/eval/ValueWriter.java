package dev.relata.cli.scheme.eval;

import static dev.relata.cli.scheme.eval.SchemeValues.car;
import static dev.relata.cli.scheme.eval.SchemeValues.cdr;
import static dev.relata.cli.scheme.eval.SchemeValues.content;
import static dev.relata.cli.scheme.eval.SchemeValues.isNull;
import static dev.relata.cli.scheme.eval.SchemeValues.isPair;
import static dev.relata.cli.scheme.eval.SchemeValues.isTrue;

import dev.relata.cli.scheme.read.Literals;
import dev.relata.cli.scheme.read.Numerals;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes any value, as the program's output procedures do. */
public final class ValueWriter {
    private static final int LONGEST_EXCERPT = 60;
    private static final List<String> ABBREVIATED = List.of("quote", "quasiquote", "unquote", "unquote-splicing");
    private static final List<String> ABBREVIATIONS = List.of("'", "`", ",", ",@");

    private final boolean isReadable;
    private final boolean abbreviates;
    private final boolean isRacket;

    /** Shared parts can make a small value's text endless, so it is charged to this; without one, it is cut short. */
    private final @Nullable SchemeEvaluator evaluator;

    private ValueWriter(boolean isReadable, boolean abbreviates, @Nullable SchemeEvaluator evaluator) {
        this.isReadable = isReadable;
        this.abbreviates = abbreviates;
        this.isRacket = evaluator != null && evaluator.isRacket;
        this.evaluator = evaluator;
    }

    public static String write(Object value, SchemeEvaluator evaluator) {
        return new ValueWriter(true, false, evaluator).textOf(value);
    }

    public static String display(Object value, SchemeEvaluator evaluator) {
        return new ValueWriter(false, !evaluator.isRacket, evaluator).textOf(value);
    }

    /** As {@code pretty-print} and Racket's {@code print} do, on one line. */
    public static String print(Object value, SchemeEvaluator evaluator) {
        boolean isQuoted = evaluator.isRacket
                && (isPair(value)
                        || isNull(value)
                        || content(value) instanceof Symbol
                        || value instanceof SchemeVector);
        return (isQuoted ? "'" : "") + new ValueWriter(true, true, evaluator).textOf(value);
    }

    /** Its start, for a message. */
    public static String excerpt(Object value) {
        if (value instanceof Var && !(value instanceof Uninspectable)) {
            return "a logic variable (project gives its value)";
        }
        String whole = new ValueWriter(true, true, null).textOf(value);
        return whole.length() > LONGEST_EXCERPT ? whole.substring(0, LONGEST_EXCERPT) + "..." : whole;
    }

    private String textOf(Object root) {
        StringBuilder text = new StringBuilder();
        // Values, and the strings between them.
        Deque<Object> unwritten = new ArrayDeque<>(List.of(root));
        for (long pieces = 1;
                !unwritten.isEmpty() && (evaluator != null || text.length() <= LONGEST_EXCERPT);
                pieces++) {
            if (evaluator != null && pieces % SchemeEvaluator.ITEMS_PER_STEP == 0) {
                evaluator.charge(1);
            }
            Object next = unwritten.pop();
            if (next instanceof String piece) {
                text.append(piece);
            } else if (next instanceof SchemeVector vector) {
                text.append('#');
                pushItems(vector.toList(), unwritten);
            } else if (!isPair(next)) {
                text.append(atom(next));
            } else if (abbreviation(next) >= 0) {
                text.append(ABBREVIATIONS.get(abbreviation(next)));
                unwritten.push(car(cdr(next)));
            } else {
                pushItems(next, unwritten);
            }
        }
        return text.toString();
    }

    private static void pushItems(Object list, Deque<Object> unwritten) {
        List<Object> pieces = new ArrayList<>();
        Object rest = list;
        for (; isPair(rest); rest = cdr(rest)) {
            pieces.add(pieces.isEmpty() ? "(" : " ");
            pieces.add(car(rest));
        }
        pieces.addAll(!isNull(rest) ? List.of(" . ", rest, ")") : List.of(pieces.isEmpty() ? "()" : ")"));
        for (int i = pieces.size() - 1; i >= 0; i--) {
            unwritten.push(pieces.get(i));
        }
    }

    private int abbreviation(Object pair) {
        return abbreviates && content(car(pair)) instanceof Symbol head && isPair(cdr(pair)) && isNull(cdr(cdr(pair)))
                ? ABBREVIATED.indexOf(head.toString())
                : -1;
    }

    private String atom(Object value) {
        Object content = content(value);
        if (value instanceof Compound) {
            return isNull(value) ? "()" : isTrue(value) ? "#t" : "#f";
        } else if (value instanceof Var) {
            return "#<variable>";
        } else if (value instanceof Primitive primitive) {
            return "#<procedure " + primitive.contract().name() + ">";
        } else if (content instanceof Double number) {
            return Numerals.spell(number);
        } else if (!isReadable) {
            return content.toString();
        } else if (content instanceof Symbol symbol) {
            return isRacket ? Literals.spellForRacket(symbol) : Literals.spell(symbol);
        } else if (content instanceof String string) {
            return Literals.spell(string);
        }
        return content instanceof Character character ? Literals.spell(character) : content.toString();
    }
}
