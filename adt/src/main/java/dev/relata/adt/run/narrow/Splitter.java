package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Values;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Decides what to try next when all calls wait.
 *
 * <p>It is fair, so a query ends if any order of splitting would show that nothing is left. But first come the calls
 * that their results guide: those whose result is ground, and which are no recursion, or a recursion on a smaller
 * result. These seldom count as turns, so an operation runs backwards along its result undisturbed. Any other call
 * that waits for data which another call is to give has that call split in its place, as in needed narrowing.
 */
final class Splitter {
    /** Of so many counted turns, one goes to the oldest call even if others know their results. */
    private static final int TURNS_PER_OLDEST = 4;

    /** Of so many, one goes to a variable with few values, after which plain evaluation may settle everything. */
    private static final int TURNS_PER_BOUNDED = 6;

    /** Of so many, one splits the oldest call itself, whatever it waits for and whatever else is still reducing. */
    private static final int TURNS_PER_GUESS = 16;

    /** A guided split counts as a turn when the number of them is a power of two, from this on. */
    private static final int FIRST_COUNTED_GUIDED = 256;

    /** A split of a merge adds a few cells; guessing more of their elements than that keeps a finite set from growing. */
    private static final int ELEMENTS_PER_SPLIT = 16;

    private static final Term<?>[] NO_SLOTS = {};

    private final Narrowing narrowing;
    private final Machine machine;
    private final Enumerator enumerator;
    private final Pruner pruner;
    // These hold counts for the running branch.
    private final Cell turns;
    private final Cell guided;
    private final Cell visits;

    Splitter(Narrowing narrowing) {
        this.narrowing = narrowing;
        this.machine = narrowing.machine;
        this.enumerator = new Enumerator(narrowing);
        this.pruner = narrowing.pruner;
        this.turns = machine.store.newSharedCell();
        this.guided = machine.store.newSharedCell();
        this.visits = machine.store.newSharedCell();
    }

    Block splitOnce(Membership member) {
        return enumerator.choose(member, Block.PROCEED, false);
    }

    Block next(List<Obligation> open) {
        RandomSplitter drawing = narrowing.randomSplitter();
        Block drawn = drawing == null ? null : drawing.next(open);
        return drawn == null ? nextInTurn(open) : drawn;
    }

    private Block nextInTurn(List<Obligation> open) {
        List<Call> blocked = new ArrayList<>();
        List<Call> reducing = new ArrayList<>();
        for (Obligation obligation : open) {
            if (obligation instanceof Call call) {
                (call.awaitsTurn() ? reducing : blocked).add(call);
            }
        }
        if (blocked.isEmpty() && reducing.isEmpty()) {
            return enumerator.begin(open);
        } else if (pruner.endsAtSplit()) {
            return Block.FAIL;
        }
        if (Long.bitCount(increment(visits)) == 1) {
            long settlings = machine.store.settlings();
            if (!machine.store.tighten()) {
                return Block.FAIL;
            } else if (machine.store.settlings() != settlings) {
                // Some calls may have gone on.
                return Block.PROCEED;
            }
        }
        machine.depth++;
        machine.store.meter().pace(open.size());
        for (Call call : reducing.isEmpty() ? boundingFirst(blocked) : List.<Call>of()) {
            Call chosen = guidedSplit(call, blocked);
            if (chosen != null) {
                long count = increment(guided);
                if (count >= FIRST_COUNTED_GUIDED && Long.bitCount(count) == 1) {
                    break;
                }
                return split(chosen);
            }
        }
        return countedTurn(increment(turns), open, blocked, reducing);
    }

    /** A merge that confines its unknowns to the parts of a known collection goes first, and leaves the rest less to do. */
    private static List<Call> boundingFirst(List<Call> blocked) {
        for (Call call : blocked) {
            if (CellWise.isBounding(call)) {
                List<Call> ordered = new ArrayList<>(blocked);
                ordered.sort(Comparator.comparing(each -> !CellWise.isBounding(each)));
                return ordered;
            }
        }
        return blocked;
    }

    private long increment(Cell counter) {
        long count = counter.content() instanceof Long earlier ? earlier + 1 : 1;
        machine.store.set(counter, count);
        return count;
    }

    private Block countedTurn(long turn, List<Obligation> open, List<Call> blocked, List<Call> reducing) {
        if (turn % TURNS_PER_BOUNDED == TURNS_PER_BOUNDED - 1) {
            for (Obligation obligation : open) {
                if (obligation instanceof Membership member && member.isBounded()) {
                    return enumerator.choose(member, Block.PROCEED, false);
                }
            }
        }
        if (turn % TURNS_PER_GUESS == 0 && !blocked.isEmpty()) {
            return split(blocked.get(0));
        } else if (!reducing.isEmpty()) {
            reducing.forEach(call -> call.resume(call.origin));
            // Other branches get a share in proportion to the work that this one is about to do.
            machine.suspend(10_000);
            return Block.PROCEED;
        }
        for (Call call : turn % TURNS_PER_OLDEST == 0 ? List.<Call>of() : blocked) {
            if (!(Cell.deref(call.result) instanceof Cell)) {
                pruner.noteUnguidedSplit(call);
                return split(needed(call, blocked));
            }
        }
        return split(needed(blocked.get(0), blocked));
    }

    /** The call that must go on before this one can. A truth value or a number is guessed instead, which constrains it. */
    static Call needed(Call start, List<Call> blocked) {
        Map<Term<?>, Call> producers = new IdentityHashMap<>(blocked.size());
        for (Call call : blocked) {
            producers.putIfAbsent(Cell.deref(call.result), call);
        }
        Call call = start;
        while (call.numberToTry() == null && call.awaitsData() && producers.containsKey(call.operand())) {
            call = producers.remove(call.operand());
        }
        return call;
    }

    /** What must shrink from one split of a recursion to the next: its result, or all that is known of a merge. */
    private @Nullable Term<?> guide(Call call) {
        Term<?> result = Cell.resolve(call.result);
        if (!CellWise.includes(call.chart.op)) {
            return result.isGround() ? result : null;
        }
        Numeral<?> known = result.isGround() ? size(result) : Arithmetic.ZERO;
        for (int i = 0; i < call.chart.op.arity(); i++) {
            Term<?> argument = Cell.resolve(call.slots[i]);
            known = argument.isGround() ? Arithmetic.add(known, size(argument)) : known;
        }
        return known;
    }

    /** The call to split for one that its result guides; null if that could go on for ever. */
    private @Nullable Call guidedSplit(Call call, List<Call> blocked) {
        Term<?> result = Cell.resolve(call.result);
        if (!result.isGround() || !advances(call)) {
            return null;
        }
        Call chosen = result instanceof Compound<?> shape && shape.arity() > 0 ? call : needed(call, blocked);
        // A merge may skip cells for ever, and give none to the call that waits for it.
        return chosen == call || !CellWise.includes(chosen.chart.op) || advances(chosen) ? chosen : null;
    }

    /** Whether it is no recursion of the call last split, or one with a smaller guide. */
    private boolean advances(Call call) {
        if (!call.origin.isRepeatedBy(call.chart.op)) {
            return true;
        }
        Term<?> now = guide(call);
        Term<?> earlier = call.origin.result();
        if (earlier instanceof Compound<?> whole && (whole.first() == now || whole.second() == now)) {
            return true;
        }
        return earlier != null && now != null && size(now).compareTo(size(earlier)) < 0;
    }

    /** Any measure serves that cannot shrink for ever. */
    private Numeral<?> size(Term<?> value) {
        if (value instanceof Numeral<?> number) {
            return Arithmetic.abs(number);
        }
        long nodes = 0;
        Deque<Term<?>> unvisited = new ArrayDeque<>(List.of(value));
        for (; !unvisited.isEmpty() && nodes < 1 << 22; nodes++) {
            Term<?> node = unvisited.pop();
            String text = Packing.stringOf(node);
            if (text != null) {
                nodes += text.length();
            } else if (node instanceof Compound<?> compound) {
                for (int i = compound.arity() - 1; i >= 0; i--) {
                    unvisited.push(compound.argument(i));
                }
            }
        }
        machine.store.meter().pace(nodes);
        return Numeral.unbounded(nodes);
    }

    private Block label(Cell number) {
        return machine.choose(new Values(number, Block.PROCEED, NO_SLOTS, false));
    }

    private Block split(Call call) {
        Cell number = call.numberToTry();
        if (number != null) {
            return label(number);
        }

        Op op = call.chart.op;
        Caller origin = op.isNamed() ? new Caller(op, guide(call), true, false, false) : call.origin.afterSplitIn(op);
        boolean isMerge = CellWise.includes(op);
        boolean mayGrowForEver = (isMerge || op == Prelude.COUNT_BY_CELLS) && !advances(call);
        Block then = mayGrowForEver ? enumerator.guessCompared(any -> true, ELEMENTS_PER_SPLIT) : Block.PROCEED;
        if (isMerge
                && call.operand() instanceof Cell outcome
                && enumerator.comparedElement(outcome.attributes()::isWatchedBy) != null) {
            // This counts as a split of the call, whose recursion would otherwise stay guided for ever.
            call.resume(origin);
            return machine.jump(
                    mayGrowForEver ? then : enumerator.guessCompared(outcome.attributes()::isWatchedBy, 1), NO_SLOTS);
        }
        List<Cases.Case> cases = new ArrayList<>();
        for (Cases.Case each : Cases.of(call, call.place, call.slots)) {
            cases.add(() -> {
                call.resume(origin);
                return each.assume();
            });
        }

        return machine.choose(new Alternatives(cases, then, NO_SLOTS, false));
    }
}
