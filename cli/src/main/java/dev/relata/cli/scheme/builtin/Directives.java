package dev.relata.cli.scheme.builtin;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.eval.ValueWriter;
import java.util.Iterator;
import java.util.List;

/** The formats of {@code printf} and {@code format}. */
final class Directives {
    private Directives() {}

    /** The first argument is the format, and the others fill it. */
    static String format(List<Object> arguments, SchemeEvaluator evaluator) {
        String format = SchemeValues.string(arguments.get(0));
        Iterator<Object> values = arguments.listIterator(1);
        StringBuilder text = new StringBuilder();
        int at = 0;
        while (at < format.length()) {
            char next = format.charAt(at++);
            if (next != '~' || at == format.length()) {
                text.append(next);
            } else if (format.charAt(at) == '\n') {
                at = format.length() - format.substring(at).stripLeading().length();
            } else {
                text.append(directive(Character.toLowerCase(format.charAt(at++)), values, evaluator));
            }
        }
        return text.toString();
    }

    private static String directive(char letter, Iterator<Object> values, SchemeEvaluator evaluator) {
        return switch (letter) {
            case '~' -> "~";
            case '%', 'n' -> "\n";
            case 'a', 'd', 'c' -> ValueWriter.display(next(values), evaluator);
            case 's' -> ValueWriter.write(next(values), evaluator);
            case 'v', 'e' -> ValueWriter.print(next(values), evaluator);
            case 'b' -> Tower.whole(next(values)).toString(2);
            default -> throw new Misuse("the directive ~" + letter + " is not supported");
        };
    }

    private static Object next(Iterator<Object> values) {
        if (!values.hasNext()) {
            throw new Misuse("the format has more directives than there are values");
        }
        return values.next();
    }
}
