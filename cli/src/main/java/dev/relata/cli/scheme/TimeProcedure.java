package dev.relata.cli.scheme;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeProcedure;

/** What {@code time} calls. Its report goes to standard error, so that the output is the same on every run. */
final class TimeProcedure implements SchemeProcedure.Showing {
    @Override
    public Object apply(Object[] arguments, SchemeEvaluator evaluator) {
        return timed(arguments[0], false, evaluator);
    }

    @Override
    public Object show(Object[] arguments, SchemeEvaluator evaluator) {
        return timed(arguments[0], true, evaluator);
    }

    private static Object timed(Object thunk, boolean isShown, SchemeEvaluator evaluator) {
        evaluator.requireRunning();
        Position place = evaluator.at;
        long start = System.nanoTime();
        Object value = isShown ? evaluator.show(thunk) : evaluator.call(thunk);
        evaluator.output.printError(place + ": " + (System.nanoTime() - start) / 1_000_000 + " ms\n");
        return value;
    }
}
