package dev.relata.adt.theory.sizes;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Generator;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.CallGraph;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.adt.theory.flow.Target;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Map;

/**
 * Runs a flowchart on variables, down every way. Each call that has a value takes one of the paths that are found, and
 * all that the path notes is true of it. Whatever is not understood is left out, which only weakens a law.
 */
final class PathFinder {
    private static final int MOST_STEPS = 4_000;
    private static final int DEEPEST_UNFOLDING = 12;

    /** A named operation that does not recurse is unfolded up to this many steps. That keeps what its tests say. */
    private static final int SMALL_CHART = 16;

    /** The case for all other generators is taken once for each, if they are no more than this. */
    private static final int FEW_GENERATORS = 2;

    /** A path, and the value at its end. */
    record Ending(FlowPath path, Term<?> value) {}

    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Place(int step, Term<?>[] slots, FlowPath path) {}

    final Term<?>[] arguments;
    final NumberFacts numbers = new NumberFacts();
    final List<Ending> endings = new ArrayList<>();
    private final Allowance allowance = new Allowance(MOST_STEPS);
    private final boolean unfoldsNamed;

    PathFinder(Callee callee, boolean unfoldsNamed) {
        this.unfoldsNamed = unfoldsNamed;
        this.arguments = callee.newArguments();
        numbers.noteSorts(arguments, callee.sorts());
        runInTurn(callee.ops(), 0, FlowPath.START, List.of());
    }

    /** Each operation goes on from each path of the one before, so their tests of what they share agree. */
    private void runInTurn(List<Op> ops, int firstArgument, FlowPath path, List<Term<?>> results) {
        if (ops.isEmpty()) {
            endings.add(new Ending(path.withJointCall(), Tuples.of(results)));
            return;
        }
        int next = firstArgument + ops.get(0).arity();
        for (Ending each : run(ops.get(0), Arrays.copyOfRange(arguments, firstArgument, next), path, 0)) {
            List<Term<?>> more = new ArrayList<>(results);
            more.add(each.value);
            runInTurn(ops.subList(1, ops.size()), next, each.path, more);
        }
    }

    private List<Ending> run(Op op, Term<?>[] given, FlowPath start, int depth) {
        Flowchart chart = Flowchart.of(op);
        List<Ending> found = new ArrayList<>();
        Deque<Place> places = new ArrayDeque<>(List.of(new Place(0, Arrays.copyOf(given, chart.slots), start)));
        while (!places.isEmpty()) {
            allowance.spend(1);
            Place at = places.remove();
            FlowStep step = chart.steps[at.step];
            if (step instanceof FlowStep.Return end) {
                found.add(new Ending(at.path, Slot.read(end.operand(), at.slots)));
            } else if (step instanceof FlowStep.TailCall tail) {
                found.addAll(values(tail.call(), at, depth));
            } else if (step instanceof FlowStep.Let let) {
                for (Ending each : values(let.call(), at, depth)) {
                    Term<?>[] slots = at.slots.clone();
                    slots[let.slot().index] = each.value;
                    places.add(new Place(at.step + 1, slots, each.path));
                }
            } else if (step instanceof FlowStep.Commit) {
                places.add(new Place(at.step + 1, at.slots, at.path));
            } else if (step instanceof FlowStep.Below test) {
                SizeForm number = numbers.of(Slot.read(test.operand(), at.slots));
                SizeForm bound = numbers.of(test.bound());
                places.add(new Place(test.below().place(), at.slots, at.path.atMost(number, 1, bound)));
                places.add(new Place(at.step + 1, at.slots, at.path.atMost(bound, 0, number)));
            } else if (step instanceof FlowStep.Switch branch) {
                branch(branch, at, places);
            }
        }
        return found;
    }

    private void branch(FlowStep.Switch branch, Place at, Deque<Place> places) {
        Term<?> value = at.path.look(Slot.read(branch.operand(), at.slots));
        Term<?> sort = requireNonNull(branch.sort());
        if (!(value instanceof Var)) {
            Term<?>[] slots = at.slots.clone();
            places.add(new Place(branch.follow(value, slots), slots, at.path));
        } else if (Types.isNumeric(sort)) {
            List<Numeral<?>> named = new ArrayList<>();
            for (Map.Entry<Object, Target> each : branch.cases().entrySet()) {
                Numeral<?> key = (Numeral<?>) each.getKey();
                named.add(key);
                places.add(
                        new Place(each.getValue().place(), at.slots, at.path.same(numbers.of(value), numbers.of(key))));
            }
            for (FlowPath path : numbers.avoiding(value, named, at.path)) {
                places.add(new Place(branch.otherwise().place(), at.slots, path));
            }
        } else {
            DataType data = requireNonNull(Types.dataOf(sort));
            boolean takesEach = data.generators.get().size() - branch.cases().size() <= FEW_GENERATORS;
            for (Generator generator : data.generators.get()) {
                if (takesEach || branch.cases().containsKey(generator.cell())) {
                    Term<?>[] fields = new Term<?>[generator.cell().arity()];
                    Arrays.setAll(fields, unused -> Var.named("x"));
                    numbers.noteSorts(fields, generator.fields(sort));
                    Term<?> cell = generator.cell().apply(fields);
                    Term<?>[] slots = at.slots.clone();
                    places.add(new Place(branch.follow(cell, slots), slots, at.path.meaning(value, cell)));
                }
            }
            if (!takesEach) {
                places.add(new Place(branch.otherwise().place(), at.slots, at.path));
            }
        }
    }

    /** A call that the path has made before has the same value again. */
    private List<Ending> values(Compound<?> application, Place at, int depth) {
        Term<?>[] operands = Slot.readAll(application, at.slots, application.arity());
        Term<?> applied = application.functor().apply(operands.clone());
        if (!(application.functor() instanceof Op op)) {
            return List.of(new Ending(at.path, applied));
        } else if (at.path.meanings().containsKey(applied)) {
            return List.of(new Ending(at.path, at.path.meanings().get(applied).get()));
        }
        return call(op, operands, at.path, depth).stream()
                .filter(each -> !each.path.isImpossible())
                .map(each -> new Ending(each.path.meaning(applied, each.value), each.value))
                .toList();
    }

    private List<Ending> call(Op op, Term<?>[] operands, FlowPath path, int depth) {
        if (op == Prelude.APPLY) {
            return path.look(operands[0]) instanceof Compound<?> function && depth < DEEPEST_UNFOLDING
                    ? run(Closure.bodyOf(function), Closure.argumentsOf(function, operands[1], 0), path, depth + 1)
                    : anything(path);
        } else if (op == Prelude.PACK) {
            // A text measures as its view does, but a map's view need not start with its least key.
            return operands[0] instanceof Compound<?> view && view.functor() == Packing.TEXT
                    ? List.of(new Ending(path, view))
                    : anything(path);
        } else if (op.intrinsic != null && NumberFacts.covers(op.intrinsic)) {
            return numbers.endings(op, op.intrinsic, operands, path);
        } else if (depth < DEEPEST_UNFOLDING && isUnfolded(op)) {
            return run(op, operands, path, depth + 1);
        }
        Term<?> result = numbers.newValue(op.declaration.result);
        return List.of(new Ending(path.calling(op, List.of(operands), result), result));
    }

    private boolean isUnfolded(Op op) {
        if (op.intrinsic != null) {
            return false;
        }
        return !op.isNamed()
                || Lifted.behind(op) != null
                || (unfoldsNamed
                        && !CallGraph.recursionOf(op).isRecursive()
                        && Flowchart.of(op).steps.length <= SMALL_CHART);
    }

    private static List<Ending> anything(FlowPath path) {
        return List.of(new Ending(path, Var.named("x")));
    }
}
