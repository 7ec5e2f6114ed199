package dev.relata.adt.run.evaluate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one evaluation that generated code shares with the interpreter. Public for that code alone. */
public final class Run {
    /** Compiled code may use this many units of the caller's stack, each about the size of a small frame. */
    static final int CALLERS_STACK = 1000;

    /** A compiled call that takes more steps on the caller's stack starts again on a large one, so little is lost. */
    private static final long LONGEST_ATTEMPT = 200_000;

    private static final long INTERVAL = 4096;

    /** Multiplying two blocks of so many bits is a step. */
    private static final int BITS_PER_BLOCK = 1024;

    /** Unwinds compiled code that needs a large stack. Evaluation has no effects, so it can simply start again. */
    static final class Outgrown extends RuntimeException {
        private static final long serialVersionUID = 1;

        Outgrown() {
            super(null, null, false, false);
        }
    }

    /** The steps taken are {@code granted - fuel}. */
    public long fuel;

    /** Only a long evaluation has one, and only without a limit on its steps, which must not depend on luck. */
    public @Nullable Memo memo;

    private long granted;
    private long reported;
    private long attemptEnd = Long.MAX_VALUE;
    private final long allowed;
    private final Meter meter;

    /** On another thread than the meter's, steps are published here, and the order to stop is read. */
    private boolean isAway;

    private volatile long published;
    private volatile boolean mustStop;

    Run(Meter meter) {
        this.meter = meter;
        this.allowed = meter.budget().steps() - meter.steps();
        grant();
    }

    long steps() {
        return granted - fuel;
    }

    private void grant() {
        long taken = steps();
        fuel = Math.min(INTERVAL, allowed - taken);
        granted = taken + fuel;
    }

    /** Called when the fuel is below zero. */
    public void refuel() {
        if (steps() > allowed) {
            throw new Halt(StopReason.STEPS);
        } else if (steps() > attemptEnd) {
            throw new Outgrown();
        } else if (mustStop) {
            throw new Halt(StopReason.ASKED);
        } else if (isAway) {
            published = steps();
        } else if (attemptEnd == Long.MAX_VALUE) {
            settle();
        } else {
            meter.poll();
        }
        grant();
    }

    /** Called when compiled code has used up its share of the stack. */
    public static RuntimeException outgrown() {
        return new Outgrown();
    }

    /** Checks the result of native code, which may be undefined, or have taken long. */
    public Term<?> checked(@Nullable Term<?> value, Term<?> first, Term<?> second, Functor op) {
        if (value == null) {
            throw new Undefined(op.apply(first, second));
        } else if (!(value instanceof Numeral<?> numeral && numeral.fitsLong() && first instanceof Numeral)) {
            // The budget is looked at sooner, though the count of steps stays the same.
            long cut = Math.min(Math.max(fuel, 0), INTERVAL / 4);
            cut = value instanceof Numeral<?> big && big.bigValue().bitLength() > 1 << 14 ? Math.max(fuel, 0) : cut;
            fuel -= cut;
            granted -= cut;
            if (((Op) op).intrinsic == Intrinsic.MULTIPLY) {
                chargeProduct((Numeral<?>) first, (Numeral<?>) second);
            }
        }
        return value;
    }

    /** Squaring doubles a number's length in one call, so a product of two long numbers counts as the work that it is. */
    private void chargeProduct(Numeral<?> a, Numeral<?> b) {
        if (!a.fitsLong() && !b.fitsLong()) {
            fuel -= (long) (a.bigValue().bitLength() / BITS_PER_BLOCK)
                    * (b.bigValue().bitLength() / BITS_PER_BLOCK);
            if (fuel < 0) {
                refuel();
            }
        }
    }

    /** The value of a call to which no equation applies, if it has one. */
    public static Term<?> stuck(Functor op, Term<?>[] arguments) {
        Term<?> call = op.apply(arguments);
        if (((Op) op).family.keepsStuckCalls) {
            return call;
        }
        throw new Undefined(call);
    }

    /** Applies a functor of one argument so many times. */
    public static Term<?> wrap(Term<?> core, long times, Functor functor) {
        if (functor == Prelude.SUCC) {
            return Natives.add(core, Numeral.unbounded(times));
        }
        Term<?> term = core;
        for (long i = 0; i < times; i++) {
            term = functor.apply(term);
        }
        return term;
    }

    /** A function's value at an argument. */
    public Term<?> apply(int room, Term<?> function, Term<?> argument) {
        Op body = Closure.bodyOf(function);
        Term<?>[] arguments = Closure.argumentsOf(function, argument, 0);
        Compiled code = Loader.compiled(body);
        return code == null ? interpret(room, body, arguments) : code.call(this, room - 2, arguments);
    }

    /** Runs an operation that is too large for a method. */
    public Term<?> interpret(int room, Functor op, Term<?>[] arguments) {
        return new Interpreter(this, (Op) op, arguments, null, Long.MAX_VALUE).runNested(room);
    }

    /** Runs compiled code on the caller's stack; null if it outgrows that, and then its steps do not count. */
    @Nullable
    Term<?> attempt(Compiled code, Term<?>[] arguments) {
        long before = steps();
        attemptEnd = before + LONGEST_ATTEMPT;
        try {
            return code.call(this, CALLERS_STACK, arguments);
        } catch (Outgrown e) {
            granted = before;
            fuel = 0;
            return null;
        } finally {
            attemptEnd = Long.MAX_VALUE;
        }
    }

    /** Charges the meter with the steps so far. */
    void settle() {
        report(steps());
    }

    private void report(long steps) {
        long fresh = steps - reported;
        reported = steps;
        meter.charge(fresh);
    }

    /**
     * Does the rest of the work on a thread with a large stack. The caller waits for that thread to end, and watches
     * the budget meanwhile, so callbacks stay on the caller's thread.
     */
    Term<?> onLargeStack(Supplier<Term<?>> work) {
        isAway = true;
        memo = meter.budget().steps() == Long.MAX_VALUE ? new Memo(this) : null;
        published = steps();
        FutureTask<Term<?>> task = new FutureTask<>(work::get);
        Thread thread = new Thread(
                null,
                task,
                "relata-evaluation",
                Math.min(2L << 30, Math.max(256L << 20, Runtime.getRuntime().maxMemory())));
        thread.setDaemon(true);
        thread.start();
        try {
            while (true) {
                try {
                    return task.get(2, TimeUnit.MILLISECONDS);
                } catch (TimeoutException stillRunning) {
                    report(published);
                    meter.poll();
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new Halt(StopReason.INTERRUPTED);
        } catch (ExecutionException e) {
            Throwable cause = requireNonNull(e.getCause());
            throw cause instanceof StackOverflowError ? new Halt(StopReason.MEMORY) : Halt.rethrow(cause);
        } finally {
            mustStop = true;
            while (!task.isDone()) {
                LockSupport.parkNanos(100_000);
            }
        }
    }
}
