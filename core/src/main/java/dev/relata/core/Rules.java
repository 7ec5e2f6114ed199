package dev.relata.core;

import dev.relata.core.budget.Meter;
import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.machine.Provisions;
import dev.relata.core.rules.Checks;
import dev.relata.core.rules.Planned;
import dev.relata.core.rules.Steps;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import dev.relata.core.whynot.Inquiry;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Writes named rules, and asks why they hold; meant for static import.
 *
 * <pre>{@code
 * Var<Integer> n = Var.named("n"), m = Var.named("m");
 * Relation1<Integer> even = Relation1.declare("even");
 * even.define(
 *         rule("zero", even.of(0)),
 *         rule("step", even.of(n)).when(even.of(m), Ints.of(m).plus(2).is(n), Ints.of(m).isAtLeast(0)));
 *
 * Derivation why = explain(even.of(4)).first().orElseThrow().derivation();
 * boolean isValid = solve(derives(by("step", by("zero")), even.of(4))).exists();   // false
 * }</pre>
 */
public final class Rules {
    private Rules() {}

    /**
     * A rule without premises; {@link NamedRule#when} adds them.
     *
     * @param conclusion a call of the relation that the rule is for
     */
    public static NamedRule rule(String name, Goal conclusion) {
        if (!(conclusion instanceof Form.Call call)) {
            throw new IllegalArgumentException(
                    "the conclusion of " + (name.isEmpty() ? "a rule" : name) + " must be one call of a relation");
        }
        return new NamedRule(name, call, List.of());
    }

    /** A rule that is named after its relation and its place, as {@code path.2}. */
    public static NamedRule rule(Goal conclusion) {
        return rule("", conclusion);
    }

    /** All the goals hold. Unlike {@link Goals#all}, they are ordered as a rule's premises are, and each answer comes once. */
    public static Goal planned(Goal... goals) {
        return planned(List.of(goals));
    }

    /** The same, with a list of goals. */
    public static Goal planned(List<? extends Goal> goals) {
        return new Planned(Goals.all(goals));
    }

    /** The answers of the {@link #planned} goal, each with its derivations. */
    public static Answers<Explanation> explain(Goal goal) {
        Planned planned = Planned.of(goal);
        Var<?> step = Var.named("derivation");
        return explanations(
                goal, planned.rules().derivingOver(planned.call().arguments(), step), step, Steps::mayHaveDetours);
    }

    /** The answers of {@link #derives}, each with the whole derivation: its holes filled, and its judgements worked out. */
    public static Answers<Explanation> explain(Term<Derivation> outline, Goal call) {
        Var<?> step = Var.named("derivation");
        return explanations(
                call, Checks.goal(Planned.of(call), outline, step), step, detours -> Goals.unify(detours, false));
    }

    private static Answers<Explanation> explanations(
            Goal asked, Goal deriving, Var<?> step, Function<Var<?>, Goal> mayHaveDetours) {
        Var<?> detours = Var.named("detours");
        List<Var<?>> variables = new ArrayList<>(Forms.freeVariables(asked));
        variables.add(step);
        variables.add(detours);
        return Queries.solve(variables, Goals.all(deriving, mayHaveDetours.apply(detours)))
                .map(Explanation::new);
    }

    /** Why the {@link #planned} goal has no answer, or nothing if it has one. */
    public static Optional<WhyNot> whyNot(Goal goal) {
        return whyNot(goal, Budget.unlimited());
    }

    /**
     * The same under a budget. If that runs out once the goal is known to fail, the rest is left unexplored.
     *
     * @throws StoppedException if it runs out before that
     */
    public static Optional<WhyNot> whyNot(Goal goal, Budget budget) {
        return whyNot(goal, Data.none(), budget);
    }

    /** The same over some data. */
    public static Optional<WhyNot> whyNot(Goal goal, Data data, Budget budget) {
        Planned planned = Planned.of(goal);
        Meter meter = new Meter(budget);
        Answers<Answer> search = Queries.solve(planned).over(data).within(budget.answers(1));
        if (search.exists()) {
            return Optional.empty();
        }
        Provisions provisions = new Provisions(data.sources, 1, null);
        return Optional.of(Inquiry.into(planned, search.statistics().steps(), meter, provisions));
    }

    /**
     * The term is a derivation of a relation's call. It is an outline from {@link Derivation#by}, a whole derivation's term,
     * or a variable. A variable that is unbound when the goal runs is a hole, which gets one derivation for each answer
     * of the call in its place.
     *
     * @throws IllegalArgumentException unless the goal has exactly one call
     */
    public static Goal derives(Term<Derivation> derivation, Goal call) {
        return Checks.goal(Planned.of(call), derivation, null);
    }

    /** Each step of the derivation is an instance of the rule that it names, and the last gives the call. */
    public static Goal derives(Derivation derivation, Goal call) {
        return derives(derivation.toTerm(), call);
    }
}
