package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.Undefined;
import dev.relata.adt.theory.analysis.CallGraph;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Chance;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Membership and evaluation as core goals: runs an operation's equations on unknowns.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>An unfinished call is a {@link Call}: a place in its operation's flowchart, and the result that it must give. It
 *       is a constraint, which a {@link Reduction} takes on for as long as its arguments or its result leave it one way.
 *       It then waits, and bindings wake it, so the order of conjuncts does not matter.
 *   <li>Nothing is guessed until just before an answer. Then the {@link Splitter} splits waiting calls into
 *       {@link Cases}, and last of all the {@link Enumerator} gives values to the variables that still have a
 *       {@link Membership}.
 *   <li>An unknown text or map is split and enumerated through its {@link View}.
 *   <li>The cases of a split are disjoint and a call has one value, so no answer comes twice. A case is left out only if
 *       it cannot lead to the call's result, so none is lost.
 *   <li>The {@link Pruner} ends a branch in which the sizes of the calls' arguments and results cannot add up.
 *   <li>Calls get a bounded number of steps in each settling, so one that never ends cannot starve other branches.
 * </ul>
 *
 * <p>For example, {@code append(xs, ys) = [1]} stops at the test of {@code xs}. Either equation could give a cell, so the
 * call waits, and is split:
 *
 * <pre>{@code
 * xs = []        the first equation returns ys, so ys = [1]
 * xs = [h | t]   the second returns [h | r], so h = 1, r = [], and append(t, ys) = r is a new call
 * }</pre>
 *
 * <p>The new call needs no split: its result rules out the second equation, so it assumes {@code t = []} and finds
 * {@code ys = []}. Nothing is left to try, and the query ends after two answers.
 */
public final class Narrowing {
    /** No bound on the size of values. */
    public static final long ANY_SIZE = Long.MAX_VALUE;

    /** Calls may go on without a choice for ever; after this many steps in one settling, the rest wait for a later turn. */
    private static final long STEPS_PER_TURN = 100_000;

    /** A merge or a count may lengthen an unknown collection for ever, as {@code not subSet(s, s)} does; it gets so many cells. */
    private static final int CELLS_PER_TURN = 4;

    /** So many nodes are searched to see whether an argument that was built in parts is ground by now. */
    private static final int NODES_SEARCHED = 48;

    static final Domain NATURALS = requireNonNull(Domain.all().within(Arithmetic.ZERO, null));

    final Machine machine;
    final Store store;
    final Splitter splitter;
    private @Nullable RandomSplitter randomSplitter;
    final Pruner pruner;
    private long settling = -1;
    private long turnEnd;
    private int cellsAssumed;
    private int assumptions;

    private Narrowing(Machine machine) {
        this.machine = machine;
        this.store = machine.store;
        this.pruner = new Pruner(store);
        this.splitter = new Splitter(this);
    }

    static Narrowing of(Machine machine) {
        return machine.service(Narrowing.class, Narrowing::new);
    }

    /**
     * The goal that the arguments are values of their sorts, and that the operation gives the result on them.
     *
     * @param sizeBound the most generators in any one argument
     */
    public static Goal evaluates(Op op, List<Term<?>> arguments, List<Instance> sorts, Term<?> result, long sizeBound) {
        List<Term<?>> terms = new ArrayList<>(arguments);
        terms.add(result);
        Action.Enumerating action = (machine, values) -> {
            Narrowing narrowing = Narrowing.of(machine);
            return narrowing.post(values, sorts, sizeBound)
                    && narrowing.call(op, Arrays.copyOf(values, op.arity()), values[op.arity()], Caller.QUERY);
        };
        return new Form.Primitive(action, terms);
    }

    /** The goal that a term is a value of a sort. */
    public static Goal member(Term<?> term, Instance sort) {
        return members(List.of(term), List.of(sort), ANY_SIZE);
    }

    /** The goal that the terms are values of their sorts, with at most so many generators each. */
    public static Goal members(List<Term<?>> terms, List<Instance> sorts, long sizeBound) {
        Action.Enumerating action = (machine, values) -> Narrowing.of(machine).post(values, sorts, sizeBound);
        return new Form.Primitive(action, terms);
    }

    private boolean post(Term<?>[] values, List<Instance> sorts, long sizeBound) {
        if (machine.chance != null && sizeBound != ANY_SIZE) {
            machine.chance.aim.noteBound(sizeBound);
        }
        for (int i = 0; i < sorts.size(); i++) {
            if (!Membership.post(this, values[i], sorts.get(i), sizeBound)) {
                return false;
            }
        }
        return true;
    }

    /**
     * For a rule: the code that has an operation give the last of its terms on the others. Those are taken to be of these
     * sorts, and their unknowns are {@link LooseEnds}.
     */
    public static Action computing(Op op, List<Instance> sorts) {
        return new RuleComputation(op, sorts);
    }

    /** For a rule: the code that makes the first of its terms {@link LooseEnds}. */
    public static Action leavingOpen(List<Instance> sorts, boolean needsAll) {
        return (machine, values) -> {
            Narrowing narrowing = Narrowing.of(machine);
            machine.oblige(new LooseEnds(narrowing, values, sorts, needsAll));
            for (int i = 0; i < sorts.size(); i++) {
                // Only its membership tells the operations on sets that one cannot grow for ever.
                boolean isFiniteSet = sorts.get(i).data == Prelude.SET
                        && values[i] instanceof Cell
                        && sorts.get(i).mostValues() < Instance.NO_VALUE;
                if (isFiniteSet && !Membership.post(narrowing, values[i], sorts.get(i), ANY_SIZE)) {
                    return false;
                }
            }
            return true;
        };
    }

    /** There is one while the machine makes a random draw. */
    @Nullable
    RandomSplitter randomSplitter() {
        Chance chance = Chance.of(machine);
        if (chance != null && randomSplitter == null) {
            randomSplitter = new RandomSplitter(this, chance);
        }
        return chance == null ? null : randomSplitter;
    }

    /** Whether another call may go on in this turn. */
    boolean mayReduce() {
        if (settling != store.settlings()) {
            settling = store.settlings();
            turnEnd = store.meter().steps() + STEPS_PER_TURN;
            cellsAssumed = 0;
            assumptions = 0;
        }
        return store.meter().steps() < turnEnd;
    }

    /** Whether a call may take the only case that is left of a test on data, rather than wait to be split. */
    boolean mayAssume(Op op) {
        boolean mayLengthen = CellWise.includes(op) || op == Prelude.COUNT_BY_CELLS;
        return !mayLengthen || ++cellsAssumed <= CELLS_PER_TURN;
    }

    /** Whether a call that is about to take its only case is seen to be in a branch without an answer. */
    boolean assumesInVain(Call call) {
        return pruner.endsAtAssumption(call, ++assumptions);
    }

    /** Starts a call; false if it is seen at once not to have this result. The array becomes the call's. */
    boolean call(Op op, Term<?>[] arguments, Term<?> result, Caller origin) {
        if (op == Prelude.APPLY) {
            AwaitedFunction awaited = new AwaitedFunction(this, arguments[0], arguments[1], result, origin);
            store.register(awaited);
            store.schedule(awaited);
            return true;
        } else if (op == Prelude.PACK) {
            return store.unify(View.of(store, result), arguments[0]);
        } else if (isEvaluable(op, arguments)) {
            try {
                Term<?> value = Evaluator.call(op, arguments, store.meter(), null);
                if (op.intrinsic != null && value instanceof Compound<?> collection && collection.arity() > 0) {
                    // Native code takes one step however long the collection, which may double with each call.
                    store.meter().poll();
                }
                return store.unify(result, value);
            } catch (Undefined e) {
                return false;
            }
        }
        Term<?> byKeys = CellWise.byKeysAlone(op, arguments);
        if (byKeys != null) {
            return store.unify(result, byKeys);
        }
        if (machine.isCounting() && op.isNamed()) {
            machine.trace(op.name(), arguments, 0);
        }
        Flowchart chart = Flowchart.of(onUnknowns(op));
        if (chart.op == Prelude.COUNT_BY_CELLS && !Membership.boundSize(this, arguments[0], result)) {
            return false;
        }
        Call call = new Call(this, chart, 0, Arrays.copyOf(arguments, chart.slots), result, origin);
        pruner.noteStart(call);
        store.schedule(call);
        return true;
    }

    /** An operation with the same values, whose equations are better for running backwards. */
    private static Op onUnknowns(Op op) {
        if (op.intrinsic == Intrinsic.MONUS) {
            return Prelude.MONUS_BY_CASES;
        } else if (op.intrinsic == Intrinsic.COUNT) {
            return Prelude.COUNT_BY_CELLS;
        }
        return CellWise.replacing(op);
    }

    /** The evaluator cannot be interleaved with other branches, so it gets only calls that are known to end. */
    private boolean isEvaluable(Op op, Term<?>[] arguments) {
        for (Term<?> argument : arguments) {
            if (!Cell.isGroundWithin(argument, NODES_SEARCHED)) {
                return false;
            }
        }
        Arrays.setAll(arguments, i -> Cell.resolve(arguments[i]));
        return op.intrinsic != null
                || (op.isNamed()
                        && !machine.isTraced()
                        && CallGraph.recursionOf(op).terminates()
                        && Stream.of(arguments).noneMatch(Narrowing::isDoubtfulFunction));
    }

    private static boolean isDoubtfulFunction(Term<?> value) {
        return value instanceof Compound<?> function
                && function.functor() instanceof Closure closure
                && (!CallGraph.recursionOf(closure.cases.op).terminates()
                        || function.arguments().stream().anyMatch(Narrowing::isDoubtfulFunction));
    }

    /** Gives a term of a numeric sort its domain. */
    boolean confine(Term<?> term, Term<?> sort) {
        DataType data = Types.dataOf(sort);
        return (data != Prelude.NAT && data != Prelude.INT)
                || (data == Prelude.NAT ? NATURALS : Domain.all()).impose(store, Cell.deref(term));
    }

    /** What a step tests of its operand, dereferenced: the operand itself, or its view. */
    Term<?> tested(FlowStep step, Term<?> operand) {
        return step instanceof FlowStep.Switch branch && branch.isPacked()
                ? View.of(store, operand)
                : Cell.deref(operand);
    }

    /** A cell of a generator, over new variables. */
    Compound<?> newCell(Generator generator) {
        Term<?>[] fields = new Term<?>[generator.cell().arity()];
        for (int i = 0; i < fields.length; i++) {
            fields[i] = store.newCell();
        }
        return generator.cell().apply(fields);
    }

    /** Demands that a cell is canonical. */
    boolean requireInvariant(Generator generator, Compound<?> cell) {
        Op invariant = generator.invariant();
        return invariant == null
                || call(invariant, cell.arguments().toArray(new Term<?>[0]), Natives.TRUE, Caller.INVARIANT);
    }
}
