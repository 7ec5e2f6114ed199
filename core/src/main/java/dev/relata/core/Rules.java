package dev.relata.core;

import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Forms;
import dev.relata.core.rules.Checks;
import dev.relata.core.rules.Planned;
import dev.relata.core.rules.Steps;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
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
        Goal deriving = planned.rules().derivingOver(planned.call().arguments(), step);
        return explanations(goal, planned, deriving, step, Steps::mayHaveDetours);
    }

    /** The answers of {@link #derives}, each with the whole derivation: its holes filled, and its judgements worked out. */
    public static Answers<Explanation> explain(Term<Derivation> outline, Goal call) {
        Var<?> step = Var.named("derivation");
        Goal deriving = Checks.goal(Planned.of(call), outline, step);
        return explanations(call, derives(outline, call), deriving, step, detours -> Goals.unify(detours, false));
    }

    private static Answers<Explanation> explanations(
            Goal shown, Goal asked, Goal deriving, Var<?> step, Function<Var<?>, Goal> mayHaveDetours) {
        Var<?> detours = Var.named("detours");
        List<Var<?>> variables = new ArrayList<>(Forms.freeVariables(shown));
        variables.add(step);
        variables.add(detours);
        Query query = new Query.Plain(Goals.all(deriving, mayHaveDetours.apply(detours)), variables, asked);
        return new Answers<>(query, Settings.DEFAULT, Explanation::new);
    }

    /** Why the {@link #planned} goal has no answer, or nothing if it has one. {@link Answers#whyNot} takes data and a budget. */
    public static Optional<WhyNot> whyNot(Goal goal) {
        return Queries.solve(goal).whyNot();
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
