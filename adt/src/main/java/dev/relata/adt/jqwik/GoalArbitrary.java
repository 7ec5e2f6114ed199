package dev.relata.adt.jqwik;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.Sort;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Body;
import dev.relata.core.Data;
import dev.relata.core.Goals;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Forms;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.Function;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.EdgeCases;
import net.jqwik.api.RandomGenerator;

/**
 * A jqwik {@link Arbitrary} whose values are {@linkplain Answers#random(long) random answers} of a goal. A value that
 * fails a property is shrunk through values that still meet the goal, and jqwik's seed reproduces the run. It is
 * immutable: each setting gives a new one.
 *
 * <pre>{@code
 * @Provide
 * Arbitrary<Tree> searchTrees() {
 *     return GoalArbitrary.of(Sort.of(Tree.class), tree -> Bool.of(ordered.of(tree))).upToSize(60);
 * }
 * }</pre>
 *
 * <p>Drawing throws a {@link net.jqwik.api.JqwikException} if the goal has no answer, or gives none within the budget.
 *
 * @param <T> the type of the values
 */
@SuppressWarnings("exports") // jqwik comes from the class path: see the package's description.
public final class GoalArbitrary<T> implements Arbitrary<T> {
    private final AnswerSource source;
    private final Function<Answer, T> reading;

    private GoalArbitrary(AnswerSource source, Function<Answer, T> reading) {
        this.source = source;
        this.reading = reading;
    }

    /** The Java values of one variable that make a goal hold. The goal must leave no part of them unknown. */
    public static <T> GoalArbitrary<T> of(Body.Of1<T> body) {
        Var<T> value = Var.named("value");
        return new GoalArbitrary<>(AnswerSource.of(List.of(value), body.apply(value)), answer -> answer.get(value));
    }

    /** The answers for all of a goal's free variables, which are shrunk together. A {@link Bool} is such a goal. */
    public static GoalArbitrary<Answer> of(Goal goal) {
        return new GoalArbitrary<>(AnswerSource.of(Forms.freeVariables(goal), goal), Function.identity());
    }

    /** The values of a sort. */
    public static <T> GoalArbitrary<T> of(Sort<T> sort) {
        return of(sort, value -> Goals.succeed());
    }

    /** The values of a sort that meet a condition. The condition generates them, and does not merely filter. */
    public static <T> GoalArbitrary<T> of(Sort<T> sort, Function<? super Expr<T>, ? extends Goal> condition) {
        Expr<T> value = sort.var("value");
        return new GoalArbitrary<>(AnswerSource.of(value, condition.apply(value)), answer -> answer.get(value));
    }

    /**
     * With values of all sizes up to so many generators, as {@link Answers#random(long, long)} counts them.
     *
     * @throws IllegalArgumentException if the size is negative
     */
    public GoalArbitrary<T> upToSize(long generators) {
        return new GoalArbitrary<>(source.upToSize(generators), reading);
    }

    /**
     * With the rules or generators of this name so many times as likely as others, where they fit.
     *
     * @throws IllegalArgumentException unless the weight lies between a millionth and a million
     */
    public GoalArbitrary<T> weight(String name, double weight) {
        return new GoalArbitrary<>(source.with(answers -> answers.weight(name, weight)), reading);
    }

    /** With these facts for the relations that have no rules. */
    public GoalArbitrary<T> over(Data data) {
        return new GoalArbitrary<>(source.with(answers -> answers.over(data)), reading);
    }

    /** With this budget for drawing each value, in place of ten million steps. */
    public GoalArbitrary<T> within(Budget budget) {
        return new GoalArbitrary<>(source.within(budget), reading);
    }

    /** Each value depends on one number from jqwik's source of randomness, and on nothing else. */
    @Override
    public RandomGenerator<T> generator(int genSize) {
        return random -> ShrinkableAnswer.drawn(source, random.nextLong(), reading);
    }

    /** There are none: small values are drawn often. */
    @Override
    public EdgeCases<T> edgeCases(int maxEdgeCases) {
        return EdgeCases.none();
    }
}
