package dev.relata.cli.scheme.builtin;

import static dev.relata.cli.scheme.eval.SchemeValues.VOID;
import static dev.relata.cli.scheme.eval.SchemeValues.content;
import static dev.relata.cli.scheme.eval.SchemeValues.count;
import static dev.relata.cli.scheme.eval.SchemeValues.isTrue;
import static dev.relata.cli.scheme.eval.SchemeValues.string;

import dev.relata.cli.scheme.eval.Misuse;
import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeVector;
import dev.relata.cli.scheme.eval.ValueWriter;
import dev.relata.core.term.Numeral;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The procedures that call others or stop, and those on what may change. */
enum ControlProcedure implements Primitive {
    APPLY("apply", 2, ANY, Nature.BUILDS),
    VALUES("values", 0, ANY, Nature.BUILDS),
    CALL_WITH_VALUES("call-with-values", 2, 2, Nature.PURE),
    CALL_WITH_ESCAPE("call/cc", 1, 1, Nature.IMPURE),
    ERROR("error", 1, ANY, Nature.IMPURE),
    FORMATTED_ERROR("errorf", 2, ANY, Nature.IMPURE),
    REPORT("report failure", 1, 1, Nature.EFFECTIVE),
    LIST_TO_VECTOR("list->vector", 1, 1, Nature.IMPURE),
    VECTOR_LENGTH("vector-length", 1, 1, Nature.PURE),
    VECTOR_REF("vector-ref", 2, 2, Nature.IMPURE),
    VECTOR_SET("vector-set!", 3, 3, Nature.EFFECTIVE),
    CLOCK("real-time", 0, 0, Nature.IMPURE);

    @SuppressWarnings("ImmutableEnumChecker") // A record of a name and numbers.
    private final Contract contract;

    ControlProcedure(String name, int least, int most, Nature nature) {
        this.contract = new Contract(name, least, most, nature);
    }

    @Override
    public Contract contract() {
        return contract;
    }

    @Override
    public Object call(Object[] arguments, SchemeEvaluator evaluator) {
        List<Object> all = Arrays.asList(arguments);
        return switch (this) {
            case APPLY -> {
                List<Object> spread = new ArrayList<>(all.subList(1, all.size() - 1));
                spread.addAll(evaluator.elements(all.get(all.size() - 1)));
                yield evaluator.tailCall(arguments[0], spread.toArray());
            }
            case VALUES -> arguments.length == 1 ? arguments[0] : new SeveralValues(all);
            case CALL_WITH_VALUES -> {
                Object result = evaluator.call(arguments[0]);
                yield evaluator.tailCall(
                        arguments[1],
                        result instanceof SeveralValues several ? several.values.toArray() : new Object[] {result});
            }
            case CALL_WITH_ESCAPE -> new Escape().around(arguments[0], evaluator);
            case ERROR, FORMATTED_ERROR -> throw evaluator.error(message(all, evaluator));
            case REPORT -> {
                evaluator.output.printError(evaluator.at + ": " + string(arguments[0]) + "\n");
                yield VOID;
            }
            case LIST_TO_VECTOR -> new SchemeVector(evaluator.elements(arguments[0]));
            case VECTOR_LENGTH -> Numeral.unbounded(items(arguments[0]).length);
            case VECTOR_REF -> items(arguments[0])[index(arguments)];
            case VECTOR_SET -> {
                items(arguments[0])[index(arguments)] = arguments[2];
                yield VOID;
            }
            case CLOCK -> Numeral.unbounded(System.currentTimeMillis());
        };
    }

    /** It may start with who complains. The irritants fill a format, or else follow the text. */
    private String message(List<Object> arguments, SchemeEvaluator evaluator) {
        boolean hasWho = arguments.size() > 1
                && content(arguments.get(1)) instanceof String
                && (this == FORMATTED_ERROR || !(content(arguments.get(0)) instanceof String));
        List<Object> rest = arguments.subList(hasWho ? 1 : 0, arguments.size());
        StringBuilder text = new StringBuilder(
                hasWho && isTrue(arguments.get(0)) ? ValueWriter.display(arguments.get(0), evaluator) + ": " : "");
        if (this == FORMATTED_ERROR || (hasWho && evaluator.isRacket)) {
            return text + Directives.format(rest, evaluator).strip();
        }
        text.append(ValueWriter.display(rest.get(0), evaluator));
        for (Object irritant : rest.subList(1, rest.size())) {
            text.append(' ').append(ValueWriter.write(irritant, evaluator));
        }
        return text.toString();
    }

    private static Object[] items(Object value) {
        if (value instanceof SchemeVector vector) {
            return vector.items;
        }
        throw Misuse.expected("a vector", value);
    }

    private static int index(Object[] arguments) {
        if (count(arguments[1]) >= items(arguments[0]).length) {
            throw Misuse.expected("an index below " + items(arguments[0]).length, arguments[1]);
        }
        return count(arguments[1]);
    }

    private static final class SeveralValues {
        final List<Object> values;

        SeveralValues(List<Object> values) {
            this.values = values;
        }

        @Override
        public String toString() {
            return "#<values>";
        }
    }
}
