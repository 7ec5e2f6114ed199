package dev.relata.adt.run.evaluate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.StepListener;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.core.budget.Halt;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Follows flowcharts with its stack on the heap, and hands hot operations over to bytecode. */
final class Interpreter {
    /** Generating and loading a class costs about as much as interpreting this many calls. */
    private static final int HOT = 2000;

    /** The stack that a nested interpreter takes, in the units of {@link Run#CALLERS_STACK}. */
    private static final int OWN_FRAMES = 6;

    private final Run run;
    private final @Nullable StepListener listener;
    private final @Nullable Consumer<Object> exits;
    private final long depthLimit;
    private final boolean mayCompile;

    private Flowchart chart;
    private Term<?>[] slots;
    private int place;
    private @Nullable Caller caller;
    /** The room for compiled code, or -1 on the stack of the thread that asked. */
    private int room = -1;

    /** A call that waits for a value; the step at its place is the one to get it. */
    private static final class Caller {
        final Flowchart chart;
        final Term<?>[] slots;
        final int place;
        final long depth;
        final @Nullable Caller next;

        Caller(Flowchart chart, Term<?>[] slots, int place, @Nullable Caller next) {
            this.chart = chart;
            this.slots = slots;
            this.place = place;
            this.depth = next == null ? 1 : next.depth + 1;
            this.next = next;
        }
    }

    Interpreter(Run run, Op op, Term<?>[] arguments, @Nullable StepListener listener, long depthLimit) {
        this(run, op, arguments, listener, null, depthLimit);
    }

    /** It tells the consumer at which step each call leaves its flowchart. */
    Interpreter(
            Run run,
            Op op,
            Term<?>[] arguments,
            @Nullable StepListener listener,
            @Nullable Consumer<Object> exits,
            long depthLimit) {
        this.run = run;
        this.exits = exits;
        this.listener = listener;
        this.depthLimit = depthLimit;
        this.mayCompile = listener == null && exits == null && depthLimit == Long.MAX_VALUE;
        this.chart = Flowchart.of(op);
        this.slots = Arrays.copyOf(arguments, chart.slots);
    }

    Term<?> run() {
        Term<?> value = proceed(true);
        if (value != null) {
            return value;
        }
        return run.onLargeStack(() -> {
            room = Integer.MAX_VALUE;
            return requireNonNull(proceed(true));
        });
    }

    /** Runs beneath compiled code, which has counted the step. */
    Term<?> runNested(int roomLeft) {
        room = Math.max(0, roomLeft - OWN_FRAMES);
        return requireNonNull(proceed(false));
    }

    /** The value, or null if the call that is about to be entered needs a large stack. */
    private @Nullable Term<?> proceed(boolean entering) {
        boolean isEntering = entering;
        while (true) {
            Term<?> value = null;
            Compiled code = isEntering ? compiled(chart.op) : null;
            if (code != null) {
                value = room < 0 ? run.attempt(code, slots) : code.call(run, room, slots);
                if (value == null) {
                    return null;
                }
            } else if (isEntering && --run.fuel < 0) {
                run.refuel();
            }
            value = value == null ? follow() : value;
            isEntering = value == null;
            if (value != null) {
                Caller waiting = caller;
                if (waiting == null) {
                    return value;
                }
                chart = waiting.chart;
                slots = waiting.slots;
                slots[((FlowStep.Let) chart.steps[waiting.place]).slot().index] = value;
                place = waiting.place + 1;
                caller = waiting.next;
            }
        }
    }

    private @Nullable Compiled compiled(Op op) {
        if (!mayCompile || !warms(op)) {
            return null;
        }
        Map<Integer, Closure> functions = Variant.functionsIn(slots, op.arity());
        if (functions.isEmpty()) {
            return Loader.compiled(op);
        }
        // A function that is seldom used is not worth a class, however hot the operation that takes it.
        boolean areHot = true;
        for (Closure function : functions.values()) {
            areHot &= warms(function.cases.op);
        }
        return areHot ? Loader.compiled(new Variant(op, functions)) : null;
    }

    /** Counts a use, and tells whether it is hot by now. */
    private static boolean warms(Op op) {
        return op.heat >= HOT || ++op.heat >= HOT;
    }

    /** Runs steps up to a value, or up to a call, which it sets up. */
    private @Nullable Term<?> follow() {
        FlowStep[] steps = chart.steps;
        Term<?>[] own = slots;
        int at = place;
        while (true) {
            FlowStep step = steps[at];
            if (step instanceof FlowStep.Switch branch) {
                at = branch.follow(Slot.read(branch.operand(), own), own);
            } else if (step instanceof FlowStep.Let let) {
                Compound<?> call = let.call();
                if (call.functor() instanceof Op op && op.intrinsic == null) {
                    caller = new Caller(chart, own, at, caller);
                    if (caller.depth > depthLimit) {
                        throw new Halt(StopReason.DEPTH);
                    }
                    return enter(call);
                }
                own[let.slot().index] = simple(call, own);
                at++;
            } else if (step instanceof FlowStep.Commit commit) {
                report(commit);
                at++;
            } else if (step instanceof FlowStep.Return end) {
                leave(step);
                return Slot.read(end.operand(), own);
            } else if (step instanceof FlowStep.TailCall tail) {
                leave(step);
                return enter(tail.call());
            } else if (step instanceof FlowStep.Below test) {
                at = ((Numeral<?>) Slot.read(test.operand(), own)).compareTo(test.bound()) < 0
                        ? test.below().place()
                        : at + 1;
            } else {
                return Run.stuck(chart.op, Arrays.copyOf(own, chart.op.arity()));
            }
        }
    }

    private void leave(FlowStep step) {
        if (exits != null) {
            exits.accept(step);
        }
    }

    private @Nullable Term<?> enter(Compound<?> call) {
        if (call.functor() == Prelude.APPLY) {
            Term<?> function = Slot.read(call.first(), slots);
            chart = Flowchart.of(Closure.bodyOf(function));
            slots = Closure.argumentsOf(function, Slot.read(call.second(), slots), chart.slots);
        } else {
            chart = Flowchart.of((Op) call.functor());
            slots = Slot.readAll(call, slots, chart.slots);
        }
        place = 0;
        return null;
    }

    /** A cell, or the value of native code. */
    private Term<?> simple(Compound<?> call, Term<?>[] own) {
        Term<?> first = Slot.read(call.first(), own);
        Term<?> second = Slot.read(call.second(), own);
        if (!(call.functor() instanceof Op op)) {
            Functor cell = call.functor();
            return call.arity() == 1
                    ? cell.apply(first)
                    : call.arity() == 2 ? cell.apply(first, second) : cell.apply(Slot.readAll(call, own, call.arity()));
        }
        Term<?> value = intrinsic(run, op, first, second);
        if (listener != null && op != Prelude.PEEL && op != Prelude.SUCC && op != Prelude.PACK) {
            listener.rewrote(op.apply(Slot.readAll(call, own, call.arity())), 0, value);
        }
        return value;
    }

    static Term<?> intrinsic(Run run, Op op, Term<?> first, Term<?> second) {
        Intrinsic code = requireNonNull(op.intrinsic);
        Term<?> value = code.apply(first, second);
        return code.isComparison() ? requireNonNull(value) : run.checked(value, first, second, op);
    }

    private void report(FlowStep.Commit commit) {
        Op op = chart.op;
        if (listener != null && op.isNamed() && !op.declaration.isGenerator) {
            Term<?> right = op.rules.get().get(commit.number() - 1).right();
            listener.rewrote(
                    op.apply(Arrays.copyOf(slots, op.arity())),
                    commit.number(),
                    right.substitute(
                            variable -> Slot.read(commit.variables().getOrDefault(variable, variable), slots)));
            run.settle();
        }
    }
}
