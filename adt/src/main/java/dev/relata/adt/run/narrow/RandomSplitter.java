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
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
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
 *   <li>the earliest test of a truth value or a number by a call whose result is demanded, which then becomes a constraint, or of an unknown with few values;
 *   <li>a measure, such as the size of a subtree, that has come to lie between bounds;
 *   <li>the unknown that the latest call with a demanded result needs;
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

    /**
     * A number between bounds that a call gives or compares, and that is no part of the values: the size of a subtree, once that of the
     * tree is given. Bounds alone say too little of it, so it is drawn before the data that it measures.
     */
    private static @Nullable Cell measureOf(Call call) {
        Comparing comparison = comparisonIn(call);
        Cell result = asMeasure(call.result);
        return result != null
                        || comparison == null
                        || Cell.deref(comparison.right).isGround()
                ? result
                : asMeasure(comparison.left);
    }

    private static @Nullable Cell asMeasure(Term<?> term) {
        return Cell.deref(term) instanceof Cell number && Domain.of(number).isFinite() && Membership.on(number) == null
                ? number
                : null;
    }

    /** The comparison whose outcome a call waits for, if there is one. */
    private static @Nullable Comparing comparisonIn(Call call) {
        if (call.numberToTry() == null && !call.awaitsData() && call.tested() instanceof Cell outcome) {
            for (Watcher watcher : outcome.attributes().watchers()) {
                if (watcher instanceof Comparing comparison && comparison.isLive()) {
                    return comparison;
                }
            }
        }
        return null;
    }

    private static boolean isTest(Call call) {
        return call.numberToTry() != null || !call.awaitsData();
    }

    private @Nullable Call mostUrgent(List<Call> blocked) {
        Call measured = null;
        Call latest = null;
        for (Call call : blocked) {
            boolean isDemanded = !(Cell.deref(call.result) instanceof Cell result)
                    || Domain.of(result).isBounding();
            if (isTest(call) ? isDemanded && !isPremature(call) : awaitsTag(call)) {
                return call;
            }
            measured = measured == null && measureOf(call) != null ? call : measured;
            latest = isDemanded && !isTest(call) ? call : latest;
        }
        return measured == null ? latest : measured;
    }

    /** A guess that one subtree is the higher, before either is drawn, makes it grow, and with it the other, whatever the fuel. */
    private static boolean isPremature(Call test) {
        Term<?> result = Cell.deref(test.result);
        boolean isBounded = result instanceof Numeral
                || (result instanceof Cell && Domain.of(result).max() != null);
        Comparing comparison = comparisonIn(test);
        return !isBounded
                && comparison != null
                && Cell.deref(comparison.left) instanceof Cell left
                && Cell.deref(comparison.right) instanceof Cell right
                && isOpenNumber(left)
                && isOpenNumber(right)
                && (RandomFilling.isComputed(left) || RandomFilling.isComputed(right));
    }

    private static boolean isOpenNumber(Cell unknown) {
        return unknown.attributes().restriction() instanceof Domain domain && domain.max() == null;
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
