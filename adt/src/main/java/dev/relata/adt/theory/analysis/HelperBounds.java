package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;
import static dev.relata.adt.theory.Formulas.sortOf;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Gauges.Gauge;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Finds by which of its arguments the result of a terminating, recursive operation is bounded, as that of
 * {@code filter} is by its list. It guesses bounds, and drops those that the equations do not keep, until the rest follow
 * from themselves at the recursive calls. That is an induction on the evaluation: facts about a call enter only in the
 * cases that evaluate it.
 */
final class HelperBounds {
    private static final int MOST_NESTED = 6;

    /** That the total of some parts of the result is at most, or at least, that of some arguments. Both are by index. */
    private record Guess(Gauge gauge, List<Integer> parts, List<Integer> arguments, boolean isUpper) {}

    private final SizeReasoner reasoner;
    private final Map<Op, List<Guess>> bounds = new HashMap<>();

    /** The operations whose bounds are still guesses. Each is called by the one below it. */
    private final Deque<Op> open = new ArrayDeque<>();

    HelperBounds(SizeReasoner reasoner) {
        this.reasoner = reasoner;
    }

    SizeFact boundsOn(Op op, Term<?> call) {
        // What is found for one operation must not rest on the guesses for another, so it must not call an open one.
        if (!bounds.containsKey(op)
                && open.size() < MOST_NESTED
                && open.stream().noneMatch(CallGraph.recursionOf(op)::contains)) {
            open.push(op);
            find(op);
            open.pop();
        }
        return new SizeFact.AllOf(bounds.getOrDefault(op, List.of()).stream()
                .<SizeFact>map(bound -> new SizeFact.NotNegative(slack(bound, op, call, call)))
                .toList());
    }

    private void find(Op op) {
        Term<?> result = reasoner.unfolding.newVariable(op.declaration.result);
        Term<?> call = Formulas.apply(sortOf(result), op, reasoner.unfolding.newVariables(op.declaration.parameters));
        List<Guess> kept = guesses(partsOf(op, result), argumentsOf(call));
        SizeFact cases = reasoner.equations(op, call, result);
        SizeFact equations = new SizeFact.Deferred(result, SizeReasoner.DEPTH_OF_RECURSION, () -> cases);
        while (!kept.equals(bounds.put(op, kept))) {
            kept = kept.stream()
                    .filter(guess ->
                            reasoner.refutes(equations, SizeFact.less(slack(guess, op, call, result), SizeSum.ZERO)))
                    .toList();
        }
    }

    /** The fields of a result that is declared as a record; else the result itself. */
    private List<Term<?>> partsOf(Op op, Term<?> result) {
        return SizeReasoner.isRecord(op.declaration.result)
                ? reasoner.unfolding.fieldsOf(
                        result, EquationChoice.freeGenerators(sortOf(result)).get(0))
                : List.of(result);
    }

    private static List<Guess> guesses(List<Term<?>> parts, List<Term<?>> arguments) {
        List<Guess> guesses = new ArrayList<>();
        for (Gauge gauge : List.of(Gauge.LENGTH, Gauge.WEIGHT)) {
            for (List<Integer> some : selections(gauge, parts)) {
                for (List<Integer> others : selections(gauge, arguments)) {
                    guesses.add(new Guess(gauge, some, others, true));
                    if (gauge == Gauge.LENGTH) {
                        guesses.add(new Guess(gauge, some, others, false));
                    }
                }
            }
        }
        return guesses;
    }

    /** Each value that the gauge suits, and all those of one data type together. */
    private static List<List<Integer>> selections(Gauge gauge, List<Term<?>> values) {
        List<Integer> suited = IntStream.range(0, values.size())
                .filter(i -> gauge.suits(sortOf(values.get(i))))
                .boxed()
                .toList();
        List<List<Integer>> selections = new ArrayList<>();
        for (int one : suited) {
            selections.add(List.of(one));
            selections.add(suited.stream()
                    .filter(i -> Types.dataOf(sortOf(values.get(i))) == Types.dataOf(sortOf(values.get(one))))
                    .toList());
        }
        return selections.stream().distinct().toList();
    }

    /** What the guess says is not negative. */
    private SizeSum slack(Guess guess, Op op, Term<?> call, Term<?> result) {
        SizeSum made = total(guess.gauge, guess.parts, partsOf(op, result));
        // A list that is cut to a length of sort Int is bounded by that number's magnitude.
        boolean isCount = op.declaration.parameters.get(guess.arguments.get(0)).equals(Prelude.INT_SORT)
                && !op.declaration.result.equals(Prelude.INT_SORT);
        SizeSum given = total(isCount ? Gauge.WEIGHT : guess.gauge, guess.arguments, argumentsOf(call));
        return guess.isUpper ? given.minus(made) : made.minus(given);
    }

    private SizeSum total(Gauge gauge, List<Integer> selection, List<Term<?>> values) {
        return reasoner.gauges.total(
                gauge, selection.stream().<Term<?>>map(values::get).toList());
    }
}
