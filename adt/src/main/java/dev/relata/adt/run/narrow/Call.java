package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Values;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.Obligation;
import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An unfinished call: a place in a flowchart, the slots there, and the result that it must give. Immutable. */
final class Call extends Propagator implements Obligation {
    final Narrowing narrowing;
    final Flowchart chart;
    final int place;
    final Term<?>[] slots;
    final Term<?> result;
    final Caller origin;

    /** Null until it has run; until then the slots are its alone. */
    private final @Nullable Wait wait;

    enum Wait {
        /** The operand of the step at its place to be known. */
        OPERAND,
        /** Its one unknown argument to be given each of its few values. */
        VALUE,
        /** A later turn. */
        TURN
    }

    Call(Narrowing narrowing, Flowchart chart, int place, Term<?>[] slots, Term<?> result, Caller origin) {
        this(narrowing, chart, place, slots, result, origin, null);
    }

    private Call(
            Narrowing narrowing,
            Flowchart chart,
            int place,
            Term<?>[] slots,
            Term<?> result,
            Caller origin,
            @Nullable Wait wait) {
        super(narrowing.store, true);
        this.narrowing = narrowing;
        this.chart = chart;
        this.place = place;
        this.slots = slots;
        this.result = result;
        this.origin = origin;
        this.wait = wait;
    }

    /** Leaves a copy of this call waiting at a later place. */
    boolean waitAt(int later, Term<?>[] filled, Wait what) {
        Store store = narrowing.store;
        Call waiting = new Call(narrowing, chart, later, filled, result, origin, what);
        Call twin = what == Wait.OPERAND && narrowing.randomSplitter() != null ? waiting.twin() : null;
        if (twin != null) {
            return store.unify(result, twin.result);
        }
        if (what == Wait.OPERAND) {
            store.watch((Cell) waiting.tested(), waiting);
            if (Cell.deref(result) instanceof Cell open && open != waiting.tested()) {
                store.watch(open, waiting);
            }
        }
        if (what == Wait.VALUE) {
            store.watch(requireNonNull(onlyUnknown()), waiting);
        }
        store.register(waiting);
        if (!origin.isPassive() || what == Wait.TURN) {
            narrowing.machine.oblige(waiting);
        }
        return true;
    }

    /**
     * A call that waits at the same place with the same arguments, and so has the same result. A draw does not try every way, so it
     * needs to know early that the height which a node's parent asks for is the one that the node compares with its sibling's.
     */
    private @Nullable Call twin() {
        for (Watcher watcher : ((Cell) tested()).attributes().watchers()) {
            if (watcher instanceof Call other
                    && other.chart == chart
                    && other.place == place
                    && other.isLive()
                    && other.origin.isPassive() == origin.isPassive()
                    && hasArgumentsOf(other)) {
                return other;
            }
        }
        return null;
    }

    private boolean hasArgumentsOf(Call other) {
        for (int i = 0; i < chart.op.arity(); i++) {
            if (!Cell.deref(slots[i]).equals(Cell.deref(other.slots[i]))) {
                return false;
            }
        }
        return true;
    }

    static boolean hasFewValues(Cell cell) {
        return cell.attributes().restriction() instanceof Domain domain && domain.size() <= Values.FEW;
    }

    /** A recursion on one number with few values is better evaluated for each than unfolded on the unknown. */
    @Nullable
    Cell numberToTry() {
        Cell unknown = origin.isRecursive() && !origin.isPassive() ? onlyUnknown() : null;
        return unknown != null && hasFewValues(unknown) ? unknown : null;
    }

    /** The one argument that is not ground, if it is a variable. */
    private @Nullable Cell onlyUnknown() {
        Term<?> found = null;
        for (int i = 0; i < chart.op.arity(); i++) {
            Term<?> argument = Cell.deref(slots[i]);
            if (!argument.isGround() && found != null) {
                return null;
            }
            found = argument.isGround() ? found : argument;
        }
        return found instanceof Cell cell ? cell : null;
    }

    boolean awaitsTurn() {
        return wait == Wait.TURN;
    }

    /** Whether it waits for something other than a number or a truth value. */
    boolean awaitsData() {
        return testsData(chart.steps[place]);
    }

    static boolean testsData(FlowStep step) {
        return step instanceof FlowStep.Switch branch
                && branch.sort() != null
                && !Types.isNumeric(branch.sort())
                && !Prelude.BOOL_SORT.equals(branch.sort());
    }

    /** What it waits for. */
    Term<?> tested() {
        return narrowing.tested(chart.steps[place], operand());
    }

    Term<?> operand() {
        FlowStep step = chart.steps[place];
        return Cell.deref(Slot.read(
                step instanceof FlowStep.Switch branch ? branch.operand() : ((FlowStep.Below) step).operand(), slots));
    }

    /** Goes on when the store next settles. */
    void resume(Caller from) {
        retire(narrowing.store);
        narrowing.store.schedule(new Call(narrowing, chart, place, slots.clone(), result, from));
    }

    @Override
    protected boolean propagate(Store store) {
        if (wait != null) {
            // A domain that shrank without deciding anything leaves the call as it is.
            if (wait == Wait.OPERAND
                    && isStillWatching()
                    && Cases.of(this, place, slots).size() > 1) {
                return true;
            } else if (wait == Wait.VALUE
                    && onlyUnknown() != null
                    && requireNonNull(onlyUnknown()).attributes().isWatchedBy(this)) {
                return true;
            }
            retire(store);
        }
        Term<?>[] own = wait == null ? slots : slots.clone();
        if (place == 0 && !Cell.deref(result).isGround() && numberToTry() != null) {
            return waitAt(place, own, Wait.VALUE);
        }
        return narrowing.mayReduce() ? new Reduction(this, own).run() : waitAt(place, own, Wait.TURN);
    }

    private boolean isStillWatching() {
        return tested() instanceof Cell cell
                && cell.attributes().isWatchedBy(this)
                && (!(Cell.deref(result) instanceof Cell open)
                        || open.attributes().isWatchedBy(this));
    }

    @Override
    public boolean computes(Cell cell) {
        return isLive() && Cell.deref(result) == cell;
    }

    @Override
    public boolean isOpen() {
        return isLive();
    }

    @Override
    public Block discharge(Machine machine, List<Obligation> open) {
        return narrowing.splitter.next(open);
    }

    @Override
    public Residual residual() {
        List<Term<?>> terms = new ArrayList<>(Cell.resolveAll(Arrays.copyOf(slots, chart.op.arity())));
        terms.add(Cell.resolve(result));
        return new Residual(chart.op.owner.isNamed() ? chart.op.owner.name() : "evaluates", terms);
    }
}
