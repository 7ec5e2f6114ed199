package dev.relata.adt.access;

import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.run.rules.QuantifiedQuery;
import dev.relata.adt.theory.BinderNames;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Quantification;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.Rules;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Runs formulas with relations for a prover, under its meter. Nothing that it finds is trusted. */
public final class RuleSearch {
    /** For {@link #solve}: no bound on the size of values. */
    public static final long ANY_SIZE = Narrowing.ANY_SIZE;

    /**
     * How a search went.
     *
     * @param isComplete whether it has given every solution within the bound on size
     * @param metUndefined whether it may have met an undefined call. To a proof that has some value, so the search may then have
     *     lost a solution, and under a negation it may have given a wrong one.
     */
    public record Outcome(boolean isComplete, boolean metUndefined) {}

    private RuleSearch() {}

    /**
     * Hands over the values of the variables that make a formula true, each list once, for as long as the listener asks for
     * more. A formula that no search can run, such as one with a quantifier inside a function, ends it as incomplete.
     *
     * @param variables all of the formula's; their sorts have no parameters
     * @throws Halt if the meter's budget runs out
     */
    public static Outcome solve(
            Term<?> formula, List<Term<?>> variables, long sizeBound, Meter meter, Predicate<List<Term<?>>> wantsMore) {
        Map<Term<?>, Term<?>> unknowns = new LinkedHashMap<>();
        variables.forEach(variable -> unknowns.put(variable, Var.named(variable.toString())));
        try {
            Goal goal = QuantifiedQuery.of(formula, new BinderNames(), unknowns, Map.of(), Natives.TRUE, sizeBound);
            List<Var<?>> asked = Terms.list(List.copyOf(unknowns.values())).variables();
            return run(Queries.solve(asked, goal), meter, answer -> wantsMore.test(answer.terms()));
        } catch (UnsupportedGoalException cannotBeRun) {
            return new Outcome(false, true);
        }
    }

    /**
     * A derivation of a relation's call, or null if the search ends without one. The call's variables, if it has any, are
     * given values. Its judgements have values, not formulas, and may have unknown parts where any value will do.
     *
     * @throws Halt if the meter's budget runs out
     */
    public static @Nullable Derivation derivationOf(Term<?> call, Meter meter) {
        Map<Term<?>, Term<?>> unknowns = new LinkedHashMap<>();
        Quantification.freeIn(call).forEach(variable -> unknowns.put(variable, Var.named(variable.toString())));
        List<Derivation> found = new ArrayList<>();
        try {
            Goal goal = QuantifiedQuery.of(call, new BinderNames(), unknowns, Map.of(), Natives.TRUE, ANY_SIZE);
            run(Rules.explain(goal), meter, explanation -> !found.add(explanation.derivation()));
        } catch (UnsupportedGoalException cannotBeRun) {
            return null;
        }
        return found.isEmpty() ? null : found.get(0);
    }

    private static <T> Outcome run(Answers<T> search, Meter meter, Predicate<T> wantsMore) {
        Budget rest = Budget.unlimited()
                .steps(Math.max(0, meter.budget().steps() - meter.steps()))
                .stopWhen(() -> isSpent(meter));
        Answers<T> answers = search.within(rest);
        boolean isWanted = true;
        try {
            for (Iterator<T> each = answers.iterator(); isWanted && each.hasNext(); ) {
                isWanted = wantsMore.test(each.next());
            }
        } finally {
            meter.charge(answers.statistics().steps());
        }
        if (isWanted && answers.stopReason() != StopReason.COMPLETE) {
            meter.poll();
            throw new Halt(answers.stopReason());
        }
        return new Outcome(isWanted, answers.statistics().relations().containsKey(Undefined.COUNTED_AS));
    }

    private static boolean isSpent(Meter meter) {
        try {
            meter.poll();
            return false;
        } catch (Halt spent) {
            return true;
        }
    }
}
