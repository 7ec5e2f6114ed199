package dev.relata.core.machine;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Restriction;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Decides whether the constraints that are still live can be met, by looking for values that meet them. The store is
 * left as it was. Variables with many values get a few tries at first, and more in each round.
 */
public final class Witness {
    /** The question is undecidable in general, so the search gives up after this many steps. */
    private static final long MOST_STEPS = 2_000_000;

    /** A variable with no more values than this has them all tried in every round. */
    private static final long FEW_VALUES = 256;

    private enum Verdict {
        FOUND,
        NONE,
        UNKNOWN
    }

    /** A value on trial, the number of values tried for its variable so far, and the place to undo to. */
    private record Guess(Cell variable, Term<?> value, long tries, int mark) {}

    private final Machine machine;
    private final Store store;
    private final Store.Moment since;
    private final long lastStep;

    /** The constraints that must have retired once there are values. */
    private final List<Propagator> pending;

    private final Deque<Guess> guesses = new ArrayDeque<>();
    private Set<Cell> variables = Set.of();

    /** Whether this round has left out some values. */
    private boolean wasCutOff;

    /** Whether some values left a constraint waiting, for something that cannot be guessed. */
    private boolean wasStuck;

    private Witness(Machine machine, Store.Moment since) {
        this.machine = machine;
        this.store = machine.store;
        this.since = since;
        this.lastStep = store.meter().steps() + MOST_STEPS;
        // An obligation is met before the answer, by the goal that it belongs to.
        this.pending = store.livePropagatorsSince(since.time()).stream()
                .filter(propagator -> !(propagator instanceof Obligation))
                .toList();
    }

    /** Whether the constraints of an answer are shown to have no solution. */
    public static boolean refutes(Machine machine) {
        return machine.store.isDisturbedSince(Store.Moment.START)
                && new Witness(machine, Store.Moment.START).search() == Verdict.NONE;
    }

    /**
     * Whether the constraints that were added or affected since a moment have a solution.
     *
     * @param asker what needs to know, for the message
     * @throws UnsupportedGoalException if that cannot be decided
     */
    public static boolean exists(Machine machine, Store.Moment since, String asker) {
        if (!machine.store.isDisturbedSince(since)) {
            return true;
        }
        Witness witness = new Witness(machine, since);
        Verdict verdict = witness.search();
        if (verdict == Verdict.UNKNOWN) {
            List<Propagator> suspects =
                    witness.pending.isEmpty() ? machine.store.affectedSince(since) : witness.pending;
            throw new UnsupportedGoalException(
                    "the constraint " + suspects.get(0).residual() + " is still undecided at the end of " + asker
                            + "; bind or label its variables inside that goal");
        }
        return verdict == Verdict.FOUND;
    }

    private Verdict search() {
        long barrier = store.barrier();
        int start = store.mark();
        store.barrier(Long.MAX_VALUE);
        try {
            for (long width = 2; !isTired(); width *= 4) {
                wasCutOff = false;
                if (round(width)) {
                    return Verdict.FOUND;
                } else if (!wasCutOff) {
                    return wasStuck ? Verdict.UNKNOWN : Verdict.NONE;
                }
                retract(start);
            }
            return Verdict.UNKNOWN;
        } finally {
            retract(start);
            store.barrier(barrier);
        }
    }

    private boolean isTired() {
        return store.meter().steps() > lastStep;
    }

    private void retract(int mark) {
        machine.failed();
        store.undo(mark);
    }

    /** A depth-first search with at most this many values for each variable that has many. */
    private boolean round(long width) {
        guesses.clear();
        boolean consistent = store.tighten();
        while (!isTired()) {
            store.meter().step();
            if (consistent) {
                Cell variable = nextVariable();
                if (variable == null && pending.stream().noneMatch(Propagator::isLive)) {
                    return true;
                }
                wasStuck |= variable == null;
                consistent = variable != null && guess(variable, 1);
            } else if (guesses.isEmpty()) {
                return false;
            } else {
                consistent = revise(guesses.pop(), width);
            }
        }
        wasCutOff = true;
        return false;
    }

    private boolean guess(Cell variable, long tries) {
        Term<?> value = restrictionOf(variable).sample();
        guesses.push(new Guess(variable, value, tries, store.mark()));
        return store.unify(variable, value) && store.settle();
    }

    /** Rules out a value that has failed, and tries its variable's next. */
    private boolean revise(Guess failed, long width) {
        retract(failed.mark);
        Restriction values = restrictionOf(failed.variable);
        boolean hasMany = values.size() > FEW_VALUES;
        if (hasMany && failed.tries >= width) {
            wasCutOff = true;
            return false;
        } else if (!values.avoid(store, failed.variable, failed.value)
                || !store.settle()
                || (hasMany && failed.tries == 1 && !store.tighten())) {
            return false;
        }
        return !(Cell.deref(failed.variable) instanceof Cell open) || guess(open, failed.tries + 1);
    }

    private static Restriction restrictionOf(Cell variable) {
        return requireNonNull(variable.attributes().restriction());
    }

    /** The variable with the fewest values, of those that the constraints in question wait for. */
    private @Nullable Cell nextVariable() {
        Cell best = smallest();
        if (best == null) {
            variables = new LinkedHashSet<>();
            store.livePropagatorsSince(since.time()).forEach(propagator -> variables.addAll(propagator.unknowns()));
            store.affectedSince(since).forEach(propagator -> variables.addAll(propagator.unknowns()));
            best = smallest();
        }
        return best;
    }

    private @Nullable Cell smallest() {
        store.meter().pace(variables.size());
        Cell best = null;
        for (Cell variable : variables) {
            if (Cell.deref(variable) instanceof Cell open && canGuess(open)) {
                best = best == null
                                || restrictionOf(open).size()
                                        < restrictionOf(best).size()
                        ? open
                        : best;
            }
        }
        return best;
    }

    private static boolean canGuess(Cell variable) {
        Restriction values = variable.attributes().restriction();
        return values != null && values.hasSample();
    }
}
