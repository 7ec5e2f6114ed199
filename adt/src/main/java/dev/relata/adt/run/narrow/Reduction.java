package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Sum;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes one call as far along its flowchart as it can go without a choice. */
final class Reduction {
    private final Call call;
    private final Narrowing narrowing;
    private final Store store;
    private final FlowStep[] steps;
    private final Term<?>[] slots;
    /** Linear arithmetic stays symbolic until a term is needed, so that one equation becomes one constraint. */
    private final @Nullable Sum[] sums;

    private int place;

    Reduction(Call call, Term<?>[] slots) {
        this.call = call;
        this.narrowing = call.narrowing;
        this.store = narrowing.store;
        this.steps = call.chart.steps;
        this.slots = slots;
        this.sums = new Sum[slots.length];
        this.place = call.place;
    }

    /** False if the call cannot have its result. */
    boolean run() {
        while (call.chart.outcomes(place).admit(Cell.deref(call.result))) {
            FlowStep step = steps[place];
            if (step instanceof FlowStep.Return end) {
                return materialise(end.operand()) && store.unify(call.result, read(end.operand()));
            } else if (step instanceof FlowStep.TailCall tail) {
                return start(tail.call(), call.result);
            } else if (step instanceof FlowStep.Let let) {
                if (!fill(let.slot().index, let.call())) {
                    return false;
                }
                place++;
            } else if (step instanceof FlowStep.Commit commit) {
                trace(commit.number());
                place++;
            } else {
                int before = place;
                if (!decide(step)) {
                    return false;
                } else if (place == before) {
                    return waitOrAssume();
                }
            }
        }
        return false;
    }

    private void trace(int equation) {
        Op op = call.chart.op;
        if (narrowing.machine.isCounting() && op.isNamed()) {
            narrowing.machine.trace(op.name(), Arrays.copyOf(slots, op.arity()), CellWise.stockEquation(op, equation));
        }
    }

    private Term<?> read(Term<?> operand) {
        return Cell.deref(Slot.read(operand, slots));
    }

    /** Moves past a test if its operand decides it; false on a contradiction. */
    private boolean decide(FlowStep step) {
        Term<?> operand = step instanceof FlowStep.Switch branch ? branch.operand() : ((FlowStep.Below) step).operand();
        Term<?> sort = step instanceof FlowStep.Switch branch ? requireNonNull(branch.sort()) : Prelude.NAT_SORT;
        if (!materialise(operand) || !narrowing.confine(read(operand), sort)) {
            return false;
        }
        Term<?> value = narrowing.tested(step, read(operand));
        if (step instanceof FlowStep.Below test) {
            Domain domain = Domain.of(value);
            if (domain.within(test.bound(), null) == null) {
                place = test.below().place();
            } else if (requireNonNull(domain.min()).compareTo(test.bound()) >= 0) {
                place++;
            }
        } else if (step instanceof FlowStep.Switch branch && !(value instanceof Cell)) {
            place = branch.follow(value, slots);
            int fields = value instanceof Compound<?> cell
                            && place != branch.otherwise().place()
                    ? cell.arity()
                    : 0;
            Arrays.fill(
                    sums,
                    Math.min(branch.firstField(), sums.length),
                    Math.min(branch.firstField() + fields, sums.length),
                    null);
        } else if (step instanceof FlowStep.Switch branch && Types.isNumeric(sort)) {
            Domain domain = Domain.of(value);
            if (branch.cases().keySet().stream().noneMatch(key -> domain.contains((Numeral<?>) key))) {
                place = branch.otherwise().place();
            }
        }
        return true;
    }

    private boolean waitOrAssume() {
        for (int i = 0; i < sums.length; i++) {
            if (!materialise(i)) {
                return false;
            }
        }
        int before = place;
        if (!decide(steps[place])) {
            return false;
        }
        List<Cases.Case> cases = place == before ? Cases.of(call, place, slots) : List.of(() -> true);
        if (cases.size() > 1 || (cases.size() == 1 && place == before && !mayAssume())) {
            return call.waitAt(place, slots, Call.Wait.OPERAND);
        } else if (cases.isEmpty()
                || narrowing.assumesInVain(call)
                || !cases.get(0).assume()) {
            return false;
        }
        // Going on from the queue lets the assumption's consequences come first, and keeps the Java stack flat.
        store.schedule(new Call(narrowing, call.chart, place, slots, call.result, call.origin));
        return true;
    }

    private boolean mayAssume() {
        return !Call.testsData(steps[place]) || narrowing.mayAssume(call.chart.op);
    }

    private boolean materialise(Term<?> operand) {
        return !(operand instanceof Slot slot) || materialise(slot.index);
    }

    private boolean materialise(int index) {
        Sum sum = sums[index];
        sums[index] = null;
        Term<?> term = sum == null ? null : sum.toTerm();
        if (term != null) {
            slots[index] = term;
        }
        return sum == null || term != null;
    }

    private Term<?> @Nullable [] arguments(Compound<?> application) {
        Term<?>[] arguments = new Term<?>[application.arity()];
        for (int i = 0; i < arguments.length; i++) {
            if (!materialise(application.argument(i))) {
                return null;
            }
            arguments[i] = read(application.argument(i));
        }
        return arguments;
    }

    private boolean start(Compound<?> application, Term<?> result) {
        Term<?>[] arguments = arguments(application);
        return arguments != null
                && narrowing.call(
                        (Op) application.functor(), arguments, result, call.origin.forCallee(call.chart.op, (Op)
                                application.functor()));
    }

    private boolean fill(int slot, Compound<?> application) {
        sums[slot] = null;
        if (!(application.functor() instanceof Op op)) {
            Term<?>[] arguments = arguments(application);
            slots[slot] =
                    arguments == null ? application : application.functor().apply(arguments);
            return arguments != null;
        } else if (op.intrinsic != null && (op.intrinsic.isArithmetic() || staysNatural(op.intrinsic, application))) {
            sums[slot] = arithmetic(op, op.intrinsic, application);
            return sums[slot] != null;
        }
        Term<?> known = knownResult(slot);
        slots[slot] = known == null ? store.newCell() : known;
        if (op.intrinsic != null && op.intrinsic.isComparison()) {
            return compare(op, op.intrinsic, application, slots[slot]);
        }
        return start(application, slots[slot]);
    }

    /** Whether this is a subtraction on {@code Nat} that the domains keep from stopping at 0. */
    private boolean staysNatural(Intrinsic kind, Compound<?> application) {
        if ((kind != Intrinsic.MONUS && kind != Intrinsic.PRE) || isSymbolic(application)) {
            return false;
        }
        Numeral<?> least = Domain.of(read(application.first())).min();
        Numeral<?> greatest = kind == Intrinsic.PRE
                ? Arithmetic.ONE
                : Domain.of(read(application.second())).max();
        return least != null && greatest != null && least.compareTo(greatest) >= 0;
    }

    private boolean isSymbolic(Compound<?> application) {
        return (application.first() instanceof Slot a && sums[a.index] != null)
                || (application.second() instanceof Slot b && sums[b.index] != null);
    }

    /** What the slot must be for the next step to lead to the call's result, if that leaves one term. */
    private @Nullable Term<?> knownResult(int slot) {
        FlowStep next = steps[place + 1];
        if (next instanceof FlowStep.Return end && end.operand() instanceof Slot returned && returned.index == slot) {
            return call.result;
        } else if (next instanceof FlowStep.Switch branch
                && branch.operand() instanceof Slot tested
                && tested.index == slot
                && Prelude.BOOL_SORT.equals(branch.sort())) {
            Term<?> result = Cell.deref(call.result);
            boolean mayBeTrue =
                    call.chart.outcomes(branch.follow(Natives.TRUE, slots)).admit(result);
            boolean mayBeFalse =
                    call.chart.outcomes(branch.follow(Natives.FALSE, slots)).admit(result);
            return mayBeTrue == mayBeFalse ? null : Natives.truth(mayBeTrue);
        }
        return null;
    }

    /** A new sum for an operand of a numeric sort. */
    private @Nullable Sum sumOf(Term<?> operand, Term<?> sort) {
        Sum symbolic = operand instanceof Slot slot ? sums[slot.index] : null;
        if (symbolic != null) {
            return new Sum(store).add(Arithmetic.ONE, symbolic);
        }
        return narrowing.confine(read(operand), sort) ? new Sum(store).plus(read(operand)) : null;
    }

    private @Nullable Sum arithmetic(Op op, Intrinsic kind, Compound<?> application) {
        Term<?> sort = op.declaration.parameters.get(0);
        Sum left = sumOf(application.first(), sort);
        Sum right = op.arity() == 1 ? new Sum(store).plus(Arithmetic.ONE) : sumOf(application.second(), sort);
        if (left == null || right == null) {
            return null;
        }
        return switch (kind) {
            case SUCC, ADD -> left.add(Arithmetic.ONE, right);
            case SUBTRACT, PEEL, MONUS, PRE -> left.add(Arithmetic.MINUS_ONE, right);
            case NEGATE -> new Sum(store).add(Arithmetic.MINUS_ONE, left);
            case MULTIPLY -> left.times(right);
            default -> left.dividedBy(right, kind == Intrinsic.REMAINDER);
        };
    }

    private boolean compare(Op op, Intrinsic kind, Compound<?> application, Term<?> outcome) {
        Term<?> truth = Cell.deref(outcome);
        if (isSymbolic(application) && !(truth instanceof Cell)) {
            Sum left = sumOf(application.first(), Prelude.INT_SORT);
            Sum right = sumOf(application.second(), Prelude.INT_SORT);
            return left != null && right != null && Comparing.require(kind, left, right, truth.equals(Natives.TRUE));
        }
        Term<?>[] arguments = arguments(application);
        Term<?> sort = op.declaration.parameters.get(0);
        if (arguments == null || !narrowing.confine(arguments[0], sort) || !narrowing.confine(arguments[1], sort)) {
            return false;
        }
        store.schedule(new Comparing(store, kind, arguments[0], arguments[1], outcome));
        return true;
    }
}
