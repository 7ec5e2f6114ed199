package dev.relata.adt.run.evaluate;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.StepListener;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The value of a call. A step is one call of an operation that has no native code; a product of very long numbers takes steps too. */
public final class Evaluator {
    private Evaluator() {}

    /**
     * Evaluates an operation on values.
     *
     * @throws Undefined if it has no value
     * @throws Halt if the budget runs out
     */
    public static Term<?> call(Op op, Term<?>[] arguments, Meter meter, @Nullable StepListener listener) {
        if (op == Prelude.APPLY) {
            return call(
                    Closure.bodyOf(arguments[0]), Closure.argumentsOf(arguments[0], arguments[1], 0), meter, listener);
        }
        return run(op, arguments, meter, listener, null);
    }

    /** The same for an operation with equations. Each call tells by which way it ends, as an object that stands for that way. */
    public static Term<?> follow(Op op, Term<?>[] arguments, Meter meter, Consumer<Object> exits) {
        return run(op, arguments, meter, null, exits);
    }

    private static Term<?> run(
            Op op,
            Term<?>[] arguments,
            Meter meter,
            @Nullable StepListener listener,
            @Nullable Consumer<Object> exits) {
        Run run = new Run(meter);
        try {
            return op.intrinsic != null
                    ? Interpreter.intrinsic(run, op, arguments[0], arguments[arguments.length - 1])
                    : new Interpreter(
                                    run,
                                    op,
                                    arguments,
                                    listener,
                                    exits,
                                    meter.budget().depth())
                            .run();
        } catch (ArithmeticException beyondBigInteger) {
            if (listener != null) {
                throw beyondBigInteger;
            }
            throw new Halt(StopReason.MEMORY);
        } finally {
            run.settle();
        }
    }

    /** Evaluates an expression without variables, as {@link #call} does a call. */
    public static Term<?> evaluate(Term<?> expression, Meter meter, @Nullable StepListener listener) {
        meter.poll();
        return call(Op.of(List.of(), expression, null), new Term<?>[0], meter, listener);
    }
}
