package dev.relata.cli.scheme.builtin;

import static dev.relata.cli.scheme.eval.SchemeValues.NIL;
import static dev.relata.cli.scheme.eval.SchemeValues.VOID;
import static dev.relata.cli.scheme.eval.SchemeValues.areEqual;
import static dev.relata.cli.scheme.eval.SchemeValues.areSame;
import static dev.relata.cli.scheme.eval.SchemeValues.car;
import static dev.relata.cli.scheme.eval.SchemeValues.cdr;
import static dev.relata.cli.scheme.eval.SchemeValues.cons;
import static dev.relata.cli.scheme.eval.SchemeValues.content;
import static dev.relata.cli.scheme.eval.SchemeValues.isNull;
import static dev.relata.cli.scheme.eval.SchemeValues.isPair;
import static dev.relata.cli.scheme.eval.SchemeValues.isTrue;
import static dev.relata.cli.scheme.eval.SchemeValues.list;
import static dev.relata.cli.scheme.eval.SchemeValues.prepend;
import static dev.relata.cli.scheme.eval.SchemeValues.truth;

import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeProcedure;
import dev.relata.cli.scheme.eval.SchemeVector;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Symbol;
import dev.relata.core.term.Var;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** The procedures on pairs and lists, and those that tell values apart. */
enum DataProcedure implements Primitive {
    CONS("cons", 2, 2, Nature.BUILDS),
    LIST("list", 0, ANY, Nature.BUILDS),
    APPEND("append", 0, ANY, Nature.BUILDS),
    CAR("car", 1, 1, Nature.PURE),
    CDR("cdr", 1, 1, Nature.PURE),
    LENGTH("length", 1, 1, Nature.PURE),
    REVERSE("reverse", 1, 1, Nature.PURE),
    NOT("not", 1, 1, Nature.PURE),
    IS_EQ("eq?", 2, 2, Nature.PURE),
    IS_EQV("eqv?", 2, 2, Nature.PURE),
    IS_EQUAL("equal?", 2, 2, Nature.PURE),
    IS_PAIR("pair?", 1, 1, Nature.PURE),
    IS_NULL("null?", 1, 1, Nature.PURE),
    IS_SYMBOL("symbol?", 1, 1, Nature.PURE),
    IS_NUMBER("number?", 1, 1, Nature.PURE),
    IS_STRING("string?", 1, 1, Nature.PURE),
    IS_CHAR("char?", 1, 1, Nature.PURE),
    IS_PROCEDURE("procedure?", 1, 1, Nature.PURE),
    IS_VECTOR("vector?", 1, 1, Nature.PURE),
    IS_VARIABLE("var?", 1, 1, Nature.PURE),
    VOID_VALUE("void", 0, ANY, Nature.BUILDS);

    @SuppressWarnings("ImmutableEnumChecker") // A record of a name and numbers.
    private final Contract contract;

    DataProcedure(String name, int least, int most, Nature nature) {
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
            case CONS -> cons(first, arguments[1]);
            case LIST -> list(Arrays.asList(arguments));
            case APPEND -> append(arguments, evaluator);
            case CAR -> car(first);
            case CDR -> cdr(first);
            case LENGTH -> Numeral.unbounded(evaluator.elements(first).size());
            case REVERSE -> reverse(evaluator.elements(first));
            case NOT -> truth(!isTrue(first));
            case IS_EQ, IS_EQV -> truth(areSame(first, arguments[1]));
            case IS_EQUAL -> truth(areEqual(first, arguments[1]));
            case IS_PAIR -> truth(isPair(first));
            case IS_NULL -> truth(isNull(first));
            case IS_SYMBOL -> truth(content(first) instanceof Symbol);
            case IS_NUMBER -> truth(first instanceof Numeral || content(first) instanceof Number);
            case IS_STRING -> truth(content(first) instanceof String);
            case IS_CHAR -> truth(content(first) instanceof Character);
            case IS_PROCEDURE -> truth(first instanceof SchemeProcedure);
            // In miniKanren's implementations a logic variable is a vector, and their own procedures make them so.
            case IS_VECTOR, IS_VARIABLE -> truth(first instanceof Var || first instanceof SchemeVector);
            case VOID_VALUE -> VOID;
        };
    }

    private static Object append(Object[] lists, SchemeEvaluator evaluator) {
        Object result = lists.length == 0 ? NIL : lists[lists.length - 1];
        for (int i = lists.length - 2; i >= 0; i--) {
            result = prepend(evaluator.elements(lists[i]), result);
        }
        return result;
    }

    private static Object reverse(List<Object> items) {
        Collections.reverse(items);
        return list(items);
    }
}
