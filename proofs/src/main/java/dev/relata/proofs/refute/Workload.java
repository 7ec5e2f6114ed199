package dev.relata.proofs.refute;

import dev.relata.adt.access.PreparedFormula;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.Answers;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the refuter's evaluations and searches, each under a limit of its own, and adds up their steps. That sum stands in for
 * the time, so that no result depends on a clock. A step is about as long as one of the evaluator's.
 */
final class Workload {
    static final long LONGEST_TEST = 200_000;

    /** What a step of the solver or of a prover is worth. */
    static final int PER_PROOF_STEP = 48;

    private static final int PER_SEARCH_STEP = 8;
    private static final int PER_WATCHED_STEP = 2;

    /** What it takes to start an evaluation or a search. */
    private static final int PER_START = 20;

    private final Budget stoppable;
    private final BooleanSupplier mustStop;
    private long spent;

    Workload(BooleanSupplier mustStop) {
        this.mustStop = mustStop;
        this.stoppable = Budget.unlimited().stopWhen(mustStop);
    }

    long spent() {
        return spent;
    }

    /** Throws a {@link Halt} if the refuter must stop. */
    void charge(long steps) {
        spent += steps;
        if (mustStop.getAsBoolean()) {
            throw new Halt(StopReason.ASKED);
        }
    }

    /** An operation's value, or null if the steps run out; throws {@link Undefined}. */
    @Nullable
    Term<?> evaluate(Op op, Term<?>[] arguments, long steps, @Nullable Consumer<Object> exits) {
        Meter meter = new Meter(stoppable.steps(steps));
        try {
            return exits == null ? Semantics.call(op, arguments, meter) : Semantics.follow(op, arguments, meter, exits);
        } catch (Halt tooLong) {
            return null;
        } finally {
            charge(PER_START + Math.min(meter.steps(), steps) * (exits == null ? 1 : PER_WATCHED_STEP));
        }
    }

    /** The result of some work of the solver or of a prover, or null if the steps run out. */
    <T> @Nullable T within(long steps, Function<Meter, @Nullable T> task) {
        Meter meter = new Meter(stoppable.steps(steps / PER_PROOF_STEP));
        try {
            return task.apply(meter);
        } catch (Halt tooLong) {
            return null;
        } finally {
            charge(PER_START + Math.min(PER_PROOF_STEP * meter.steps(), steps));
        }
    }

    /** A formula's truth at some values, or null if the search leaves it open. */
    @Nullable
    Term<?> decide(PreparedFormula formula, List<Term<?>> values, long steps) {
        StopReason reason = search(() -> formula.solve(values), steps, any -> false);
        return reason == StopReason.LIMIT ? Natives.TRUE : reason == StopReason.COMPLETE ? Natives.FALSE : null;
    }

    /** A search's first answer, or null if it finds none within the steps. */
    @Nullable
    List<Term<?>> first(Supplier<Answers<List<Term<?>>>> query, long steps) {
        List<List<Term<?>>> found = new ArrayList<>();
        search(query, steps, answer -> !found.add(answer));
        return found.isEmpty() ? null : found.get(0);
    }

    /**
     * Hands a search's answers over for as long as the listener asks for more.
     *
     * @return why it ended: {@code LIMIT} if the listener had enough, and {@code INCOMPLETE} if it cannot be run
     */
    StopReason search(Supplier<Answers<List<Term<?>>>> query, long steps, Predicate<List<Term<?>>> wantsMore) {
        try {
            Answers<List<Term<?>>> answers = query.get().within(stoppable.steps(steps / PER_SEARCH_STEP));
            try {
                for (List<Term<?>> answer : answers) {
                    if (Terms.list(answer).isGround() && !wantsMore.test(answer)) {
                        return StopReason.LIMIT;
                    }
                }
                return answers.stopReason();
            } finally {
                charge(PER_SEARCH_STEP * (PER_START + answers.statistics().steps()));
            }
        } catch (UnsupportedGoalException cannotBeRun) {
            charge(PER_START);
            return StopReason.INCOMPLETE;
        }
    }
}
