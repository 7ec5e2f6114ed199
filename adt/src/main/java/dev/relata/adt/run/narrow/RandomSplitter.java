package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides what a random draw tries next when all calls wait. Unlike the {@link Splitter} it need not be fair, so it finishes one
 * part of a value before it starts the next, and a dead end lies near the choice that led to it. In order, it takes:
 *
 * <ol>
 *   <li>the latest test of a truth value or a number by a call whose result is demanded, which then becomes a constraint, or of an unknown with few values;
 *   <li>the unknown that the latest such call needs;
 *   <li>the other unknowns that no call computes, with numbers last, when all the constraints on them are known.
 * </ol>
 */
final class RandomSplitter {
    private static final Term<?>[] NO_SLOTS = {};

    final RandomFilling filling;

    private final Machine machine;
    private final Map<Term<?>, Instance> sortsTested = new HashMap<>();

    RandomSplitter(Narrowing narrowing, Chance chance) {

        this.machine = narrowing.machine;
        this.filling = new RandomFilling(narrowing, chance);
    }

    /** Makes one choice; null if all that is left is for the enumerator to tie up or to refuse. */
    @Nullable
    Block next(List<Obligation> open) {
        machine.store.meter().pace(open.size());
        List<Call> blocked = new ArrayList<>();
        for (Obligation obligation : open) {
            if (obligation instanceof Call call && call.awaitsTurn()) {
                call.resume(call.origin);
                machine.suspend(10_000);
                return Block.PROCEED;
            } else if (obligation instanceof Call call) {
                blocked.add(call);
            }
        }
        filling.shareOut(open);
        Call urgent = mostUrgent(blocked);
        if (urgent != null) {
            Cell measure = measureOf(urgent);
            return measure == null ? split(needed(urgent, blocked), open, Block.PROCEED) : filling.measure(measure);
        }
        Block free = filling.next(open, false, Block.PROCEED);
        if (free != null || blocked.isEmpty()) {
            return free == null ? filling.next(open, true, Block.PROCEED) : free;
        }
        return split(needed(blocked.get(blocked.size() - 1), blocked), open, Block.PROCEED);
    }

    /** A block that splits the calls which were made since some time, as far as that fills in these terms alone. */
    Block deciding(long since, Term<?> inputs) {
        return Block.of((unused, slots) -> {
            List<Call> blocked = new ArrayList<>();
            for (Propagator live : machine.store.livePropagatorsSince(since)) {
                if (live instanceof Call call && !call.awaitsTurn() && !call.origin.isPassive()) {
                    blocked.add(call);
                }
            }
            Call urgent = mostUrgent(blocked);
            Call call = urgent == null ? null : needed(urgent, blocked);
            boolean isOwn = call != null
                    && (isTest(call) || Cell.resolve(inputs).variables().contains(call.operand()));
            return call != null && isOwn
                    ? split(call, machine.openObligations(), deciding(since, inputs))
                    : Block.PROCEED;
        });
    }

    /** The result of a call on data, if it is a number between bounds, as the size of a subtree is once that of the tree is given. */
    private static @Nullable Cell measureOf(Call call) {
        return !isTest(call)
                        && Cell.deref(call.result) instanceof Cell result
                        && Domain.of(result).isFinite()
                        && Membership.on(result) == null
                ? result
                : null;
    }

    private static boolean isTest(Call call) {
        return call.numberToTry() != null || !call.awaitsData();
    }

    private @Nullable Call mostUrgent(List<Call> blocked) {
        Call latest = null;
        for (int i = blocked.size() - 1; i >= 0; i--) {
            Call call = blocked.get(i);
            boolean isDemanded = !(Cell.deref(call.result) instanceof Cell result)
                    || Domain.of(result).isBounding();
            if (isTest(call) ? isDemanded : measureOf(call) != null || awaitsTag(call)) {
                return call;
            }
            latest = latest == null && isDemanded ? call : latest;
        }
        return latest;
    }

    /** Whether it waits for a free unknown with few values, such as a node's colour. */
    private boolean awaitsTag(Call call) {
        return call.tested() instanceof Cell unknown
                && sortOf(unknown, call).isFinite()
                && !RandomFilling.isComputed(unknown);
    }

    /** A call whose result is known in full is led by it, whatever it waits for. */
    private static Call needed(Call call, List<Call> blocked) {
        boolean isLed = Cell.valueIfGround(call.result) instanceof Compound<?> shape && shape.arity() > 1;
        return isLed ? call : Splitter.needed(call, blocked);
    }

    private Block split(Call call, List<Obligation> open, Block then) {
        Cell number = call.numberToTry();
        if (number != null) {
            return filling.number(number, open, then);
        } else if (call.awaitsData() && call.tested() instanceof Cell unknown) {
            return filling.generator(unknown, sortOf(unknown, call), open, then);
        }
        List<Cases.Case> cases = new ArrayList<>();
        for (Cases.Case each : Cases.of(call, call.place, call.slots)) {
            cases.add(filling.chance.random.nextInt(cases.size() + 1), () -> {
                call.resume(call.origin);
                return each.assume();
            });
        }
        return machine.choose(new Alternatives(cases, then, NO_SLOTS, false));
    }

    /** A witness has no membership, and then the sort that the call tests must do, though it may have parameters. */
    private Instance sortOf(Cell unknown, Call call) {
        Membership member = Membership.on(unknown);
        if (member != null) {
            return member.sort;
        }
        Term<?> tested = requireNonNull(((FlowStep.Switch) call.chart.steps[call.place]).sort());
        return sortsTested.computeIfAbsent(tested, Instance::of);
    }
}
