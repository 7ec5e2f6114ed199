package dev.relata.cli.scheme.builtin;

import static dev.relata.cli.scheme.eval.SchemeValues.FALSE;
import static dev.relata.cli.scheme.eval.SchemeValues.NIL;
import static dev.relata.cli.scheme.eval.SchemeValues.TRUE;
import static dev.relata.cli.scheme.eval.SchemeValues.VOID;
import static dev.relata.cli.scheme.eval.SchemeValues.cons;
import static dev.relata.cli.scheme.eval.SchemeValues.content;
import static dev.relata.cli.scheme.eval.SchemeValues.count;
import static dev.relata.cli.scheme.eval.SchemeValues.elements;
import static dev.relata.cli.scheme.eval.SchemeValues.isTrue;
import static dev.relata.cli.scheme.eval.SchemeValues.string;
import static dev.relata.cli.scheme.eval.SchemeValues.truth;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.ValueWriter;
import dev.relata.cli.scheme.read.Numerals;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Terms;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** The procedures on strings, symbols and characters, and those that print. */
enum TextProcedure implements Primitive {
    DISPLAY("display", 1, 2, Nature.EFFECTIVE),
    WRITE("write", 1, 2, Nature.EFFECTIVE),
    PRINT("print", 1, 2, Nature.EFFECTIVE),
    NEWLINE("newline", 0, 1, Nature.EFFECTIVE),
    PRINTF("printf", 1, ANY, Nature.EFFECTIVE),
    PRETTY_PRINT("pretty-print", 1, 2, Nature.EFFECTIVE),
    CAPTURE("with-output-to-string", 1, 1, Nature.IMPURE),
    FORMAT("format", 1, ANY, Nature.PURE),
    SYMBOL_TO_STRING("symbol->string", 1, 1, Nature.PURE),
    STRING_TO_SYMBOL("string->symbol", 1, 1, Nature.PURE),
    NUMBER_TO_STRING("number->string", 1, 2, Nature.PURE),
    STRING_TO_NUMBER("string->number", 1, 1, Nature.PURE),
    STRING_TO_LIST("string->list", 1, 1, Nature.PURE),
    LIST_TO_STRING("list->string", 1, 1, Nature.PURE),
    CHAR_TO_INTEGER("char->integer", 1, 1, Nature.PURE),
    INTEGER_TO_CHAR("integer->char", 1, 1, Nature.PURE),
    APPEND("string-append", 0, ANY, Nature.PURE),
    LENGTH("string-length", 1, 1, Nature.PURE),
    SUBSTRING("substring", 2, 3, Nature.PURE),
    IS_LESS("string<?", 2, 2, Nature.PURE),
    UPCASE("string-upcase", 1, 1, Nature.PURE),
    DOWNCASE("string-downcase", 1, 1, Nature.PURE),
    IS_ALPHABETIC("char-alphabetic?", 1, 1, Nature.PURE),
    GENSYM("gensym", 0, 1, Nature.IMPURE);

    @SuppressWarnings("ImmutableEnumChecker") // A record of a name and numbers.
    private final Contract contract;

    TextProcedure(String name, int least, int most, Nature nature) {
        this.contract = new Contract(name, least, most, nature);
    }

    @Override
    public Contract contract() {
        return contract;
    }

    @Override
    public Object call(Object[] arguments, SchemeEvaluator evaluator) {
        Object first = arguments.length == 0 ? NIL : arguments[0];
        return switch (this) {
            case DISPLAY -> print(ValueWriter.display(first, evaluator), arguments, 1, evaluator);
            case WRITE -> print(ValueWriter.write(first, evaluator), arguments, 1, evaluator);
            case PRINT -> print(ValueWriter.print(first, evaluator), arguments, 1, evaluator);
            case NEWLINE -> print("\n", arguments, 0, evaluator);
            case PRINTF -> print(Directives.format(Arrays.asList(arguments), evaluator), arguments, ANY, evaluator);
            case PRETTY_PRINT -> print(ValueWriter.print(first, evaluator) + "\n", arguments, 1, evaluator);
            case CAPTURE -> printedBy(first, evaluator);
            case FORMAT -> format(Arrays.asList(arguments), evaluator);
            case SYMBOL_TO_STRING ->
                Terms.val(as(Symbol.class, "a symbol", first).toString());
            case STRING_TO_SYMBOL -> evaluator.symbols.named(string(first));
            case NUMBER_TO_STRING ->
                Terms.val(
                        arguments.length == 1 || count(arguments[1]) == 10
                                ? ValueWriter.write(Tower.apply(Tower.Operator.MULTIPLY, first, Tower.ONE), evaluator)
                                : Tower.whole(first).toString(count(arguments[1])));
            case STRING_TO_NUMBER -> Objects.requireNonNullElse(Numerals.parse(string(first), evaluator.at), FALSE);
            case STRING_TO_LIST -> characters(string(first));
            case LIST_TO_STRING, APPEND -> join(this == APPEND ? Arrays.asList(arguments) : elements(first), evaluator);
            case CHAR_TO_INTEGER -> Numeral.unbounded(character(first));
            case INTEGER_TO_CHAR -> characterOf(first);
            case LENGTH -> Numeral.unbounded(string(first).length());
            case SUBSTRING -> substring(string(first), arguments);
            case IS_LESS -> truth(string(first).compareTo(string(arguments[1])) < 0);
            case UPCASE -> Terms.val(string(first).toUpperCase(Locale.ROOT));
            case DOWNCASE -> Terms.val(string(first).toLowerCase(Locale.ROOT));
            case IS_ALPHABETIC -> truth(Character.isAlphabetic(character(first)));
            case GENSYM ->
                evaluator.symbols.generate(arguments.length == 0 ? "g" : ValueWriter.display(first, evaluator));
        };
    }

    /** The argument at the index, if there is one, is a port: the symbol that the library gives for it. */
    private static Object print(String text, Object[] arguments, int index, SchemeEvaluator evaluator) {
        String port = index < arguments.length ? ValueWriter.display(arguments[index], evaluator) : "#<output>";
        switch (port) {
            case "#<output>" -> evaluator.output.print(text);
            case "#<error>" -> evaluator.output.printError(text);
            default -> throw Misuse.expected("a port", arguments[index]);
        }
        return VOID;
    }

    private static Object printedBy(Object thunk, SchemeEvaluator evaluator) {
        SchemeEvaluator.Output outer = evaluator.output;
        StringBuilder printed = new StringBuilder();
        evaluator.output = new SchemeEvaluator.Output() {
            @Override
            public void print(String text) {
                printed.append(text);
            }

            @Override
            public void printError(String text) {
                outer.printError(text);
            }
        };
        try {
            evaluator.call(thunk);
        } finally {
            evaluator.output = outer;
        }
        return Terms.val(printed.toString());
    }

    /** Chez Scheme's may start with #f for a string, or with where to print. */
    private static Object format(List<Object> arguments, SchemeEvaluator evaluator) {
        Object first = arguments.get(0);
        if (content(first) instanceof String || arguments.size() == 1) {
            return Terms.val(Directives.format(arguments, evaluator));
        }
        String text = Directives.format(arguments.subList(1, arguments.size()), evaluator);
        if (!isTrue(first)) {
            return Terms.val(text);
        }
        evaluator.requireRunning();
        return print(text, new Object[] {first}, first.equals(TRUE) ? 1 : 0, evaluator);
    }

    private static <T> T as(Class<T> type, String wanted, Object value) {
        if (!type.isInstance(content(value))) {
            throw Misuse.expected(wanted, value);
        }
        return type.cast(content(value));
    }

    private static char character(Object value) {
        return as(Character.class, "a character", value);
    }

    private static Object characterOf(Object code) {
        if (count(code) > Character.MAX_VALUE) {
            throw new Misuse("characters above U+FFFF are not supported");
        }
        return Terms.val((char) count(code));
    }

    private static Object characters(String string) {
        Object list = NIL;
        for (int i = string.length() - 1; i >= 0; i--) {
            list = cons(Terms.val(string.charAt(i)), list);
        }
        return list;
    }

    private Object join(List<Object> parts, SchemeEvaluator evaluator) {
        StringBuilder text = new StringBuilder();
        for (Object part : parts) {
            text.append(this == APPEND ? string(part) : character(part));
        }
        evaluator.charge(text.length() / SchemeEvaluator.ITEMS_PER_STEP);
        return Terms.val(text.toString());
    }

    private static Object substring(String string, Object[] arguments) {
        int start = count(arguments[1]);
        int end = arguments.length == 2 ? string.length() : count(arguments[2]);
        if (start > end || end > string.length()) {
            throw new Misuse(
                    "there is no part from " + start + " to " + end + " of " + ValueWriter.excerpt(arguments[0]));
        }
        return Terms.val(string.substring(start, end));
    }
}
