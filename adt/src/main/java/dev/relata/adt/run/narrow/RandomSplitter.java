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
 *   <li>the latest test of a truth value or a number by a call whose result is demanded, which then becomes a constraint;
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
        Call demanded = latestDemanded(blocked);
        if (demanded != null) {
            return split(needed(demanded, blocked), open, Block.PROCEED);
        }
        Membership free = nextUnknown(open, false);
        if (free == null && !blocked.isEmpty()) {
            return split(needed(blocked.get(blocked.size() - 1), blocked), open, Block.PROCEED);
        }
        Membership member = free == null ? nextUnknown(open, true) : free;
        if (member == null) {
            return null;
        }
        return member.sort.isNumeric()
                ? filling.number(member.unknown(), open, Block.PROCEED)
                : filling.generator(member.unknown(), member.sort, Block.PROCEED);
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
            Call demanded = latestDemanded(blocked);
            Call call = demanded == null ? null : needed(demanded, blocked);
            boolean isOwn = call != null
                    && (isTest(call) || Cell.resolve(inputs).variables().contains(call.operand()));
            return call != null && isOwn
                    ? split(call, machine.openObligations(), deciding(since, inputs))
                    : Block.PROCEED;
        });
    }

    private static boolean isTest(Call call) {
        return call.numberToTry() != null || !call.awaitsData();
    }

    private static @Nullable Call latestDemanded(List<Call> blocked) {
        Call latest = null;
        for (int i = blocked.size() - 1; i >= 0; i--) {
            Call call = blocked.get(i);
            boolean isDemanded = !(Cell.deref(call.result) instanceof Cell result)
                    || Domain.of(result).isBounding();
            if (isDemanded && isTest(call)) {
                return call;
            }
            latest = latest == null && isDemanded ? call : latest;
        }
        return latest;
    }

    /** A call whose result is known in full is led by it, whatever it waits for. */
    private static Call needed(Call call, List<Call> blocked) {
        boolean isLed = Cell.valueIfGround(call.result) instanceof Compound<?> shape && shape.arity() > 1;
        return isLed ? call : Splitter.needed(call, blocked);
    }

    private static @Nullable Membership nextUnknown(List<Obligation> open, boolean mayBeComputed) {
        Membership number = null;
        for (int i = open.size() - 1; i >= 0; i--) {
            if (open.get(i) instanceof Membership member && !member.sort.isOpaque()) {
                Cell unknown = member.unknown();
                if (mayBeComputed || !unknown.attributes().hasWatcher(watcher -> watcher.computes(unknown))) {
                    if (!member.sort.isNumeric()) {
                        return member;
                    }
                    number = member;
                }
            }
        }
        return number;
    }

    private Block split(Call call, List<Obligation> open, Block then) {
        Cell number = call.numberToTry();
        if (number != null) {
            return filling.number(number, open, then);
        } else if (call.awaitsData() && call.tested() instanceof Cell unknown) {
            return filling.generator(unknown, sortOf(unknown, call), then);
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
        for (Watcher watcher : unknown.attributes().watchers()) {
            if (watcher instanceof Membership member && member.sort.data != null) {
                return member.sort;
            }
        }
        Term<?> tested = requireNonNull(((FlowStep.Switch) call.chart.steps[call.place]).sort());
        return sortsTested.computeIfAbsent(tested, Instance::of);
    }
}
