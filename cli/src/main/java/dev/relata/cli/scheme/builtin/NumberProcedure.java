package dev.relata.cli.scheme.builtin;

import static dev.relata.cli.scheme.eval.SchemeValues.count;
import static dev.relata.cli.scheme.eval.SchemeValues.truth;

import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Terms;

/** The procedures on numbers. */
enum NumberProcedure implements Primitive {
    ADD("+", 0, ANY, Nature.PURE),
    SUBTRACT("-", 1, ANY, Nature.PURE),
    MULTIPLY("*", 0, ANY, Nature.PURE),
    DIVIDE("/", 1, ANY, Nature.PURE),
    EQUAL("=", 1, ANY, Nature.PURE),
    LESS("<", 1, ANY, Nature.PURE),
    GREATER(">", 1, ANY, Nature.PURE),
    AT_MOST("<=", 1, ANY, Nature.PURE),
    AT_LEAST(">=", 1, ANY, Nature.PURE),
    NEXT("add1", 1, 1, Nature.PURE),
    PREVIOUS("sub1", 1, 1, Nature.PURE),
    IS_ZERO("zero?", 1, 1, Nature.PURE),
    IS_EVEN("even?", 1, 1, Nature.PURE),
    IS_ODD("odd?", 1, 1, Nature.PURE),
    QUOTIENT("quotient", 2, 2, Nature.PURE),
    REMAINDER("remainder", 2, 2, Nature.PURE),
    POWER("expt", 2, 2, Nature.PURE),
    FLOOR("floor", 1, 1, Nature.PURE),
    IS_EXACT("exact?", 1, 1, Nature.PURE),
    EXACT("exact", 1, 1, Nature.PURE),
    INEXACT("inexact", 1, 1, Nature.PURE),
    NUMERATOR("numerator", 1, 1, Nature.PURE),
    DENOMINATOR("denominator", 1, 1, Nature.PURE),
    ROOT("sqrt", 1, 1, Nature.PURE),
    LOGARITHM("log", 1, 1, Nature.PURE),
    EXPONENTIAL("exp", 1, 1, Nature.PURE),
    RANDOM("random", 0, 1, Nature.IMPURE);

    @SuppressWarnings("ImmutableEnumChecker") // A record of a name and numbers.
    private final Contract contract;

    NumberProcedure(String name, int least, int most, Nature nature) {
        this.contract = new Contract(name, least, most, nature);
    }

    @Override
    public Contract contract() {
        return contract;
    }

    @Override
    public Object call(Object[] arguments, SchemeEvaluator evaluator) {
        Object first = arguments.length == 0 ? Tower.ONE : arguments[0];
        return switch (this) {
            case ADD -> fold(Tower.Operator.ADD, Tower.ZERO, arguments, evaluator);
            case SUBTRACT -> fold(Tower.Operator.SUBTRACT, Tower.ZERO, arguments, evaluator);
            case MULTIPLY -> fold(Tower.Operator.MULTIPLY, Tower.ONE, arguments, evaluator);
            case DIVIDE -> fold(Tower.Operator.DIVIDE, Tower.ONE, arguments, evaluator);
            case EQUAL, LESS, GREATER, AT_MOST, AT_LEAST -> truth(areInOrder(arguments));
            case NEXT -> Tower.apply(Tower.Operator.ADD, first, Tower.ONE);
            case PREVIOUS -> Tower.apply(Tower.Operator.SUBTRACT, first, Tower.ONE);
            case IS_ZERO -> truth(Tower.compare(first, Tower.ZERO) == 0);
            case IS_EVEN, IS_ODD -> truth(Tower.whole(first).testBit(0) == (this == IS_ODD));
            case QUOTIENT, REMAINDER -> Tower.divideWhole(first, arguments[1], this == QUOTIENT);
            case POWER -> Tower.power(first, arguments[1], evaluator);
            case FLOOR -> Tower.floor(first);
            case IS_EXACT -> truth(!Tower.isInexact(first));
            case EXACT -> Tower.exact(first);
            case INEXACT -> Terms.val(Tower.real(first));
            case NUMERATOR -> Numeral.of(Tower.top(first));
            case DENOMINATOR -> Numeral.of(Tower.bottom(first));
            case ROOT -> Tower.root(first);
            case LOGARITHM -> Terms.val(Math.log(Tower.nonNegative(first)));
            case EXPONENTIAL -> Terms.val(Math.exp(Tower.real(first)));
            case RANDOM ->
                arguments.length == 0 || Tower.isInexact(first)
                        ? Terms.val(evaluator.random().nextDouble() * Tower.real(first))
                        : Numeral.unbounded((long) (evaluator.random().nextDouble() * count(first)));
        };
    }

    private static Object fold(Tower.Operator operator, Object unit, Object[] numbers, SchemeEvaluator evaluator) {
        int start = numbers.length > 1 ? 1 : 0;
        Object result = start == 1 ? numbers[0] : unit;
        for (int i = start; i < numbers.length; i++) {
            result = Tower.apply(operator, result, numbers[i]);
            evaluator.charge(Tower.cost(result));
        }
        return result;
    }

    private boolean areInOrder(Object[] numbers) {
        boolean holds = true;
        for (int i = 1; i < numbers.length; i++) {
            double order = Tower.compare(numbers[i - 1], numbers[i]);
            holds &= switch (this) {
                case LESS -> order < 0;
                case GREATER -> order > 0;
                case AT_MOST -> order <= 0;
                case AT_LEAST -> order >= 0;
                default -> order == 0;
            };
        }
        return holds;
    }
}
