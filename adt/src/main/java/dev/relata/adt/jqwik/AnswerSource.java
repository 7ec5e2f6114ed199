package dev.relata.adt.jqwik;

import dev.relata.adt.Bool;
import dev.relata.adt.Expr;
import dev.relata.adt.jvm.ValueSorts;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.theory.Instance;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Goals;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.UnaryOperator;

/**
 * The searches that an arbitrary makes of its goal: for a random answer, and for one with given values.
 *
 * @param sorts those of the variables, with {@link ValueSorts#ANY} where none is declared
 * @param bounded the goal, for a bound on size
 */
record AnswerSource(
        List<Var<?>> variables,
        List<Instance> sorts,
        LongFunction<Goal> bounded,
        Goal goal,
        long size,
        Budget budget,
        Function<Answers<Answer>, Answers<Answer>> settings) {
    private static final Budget USUAL_BUDGET = Budget.unlimited().steps(10_000_000);

    private static AnswerSource of(List<Var<?>> variables, List<Instance> sorts, LongFunction<Goal> bounded) {
        return new AnswerSource(
                variables,
                sorts,
                bounded,
                bounded.apply(Narrowing.ANY_SIZE),
                Narrowing.ANY_SIZE,
                USUAL_BUDGET,
                Function.identity());
    }

    static AnswerSource of(List<Var<?>> variables, Goal goal) {
        Map<Term<?>, Instance> declared = new HashMap<>();
        for (Expr<?> each : goal instanceof Bool condition ? condition.variables() : List.<Expr<?>>of()) {
            declared.put(each.toTerm(), Instance.of(each.sort().toTerm()));
        }
        List<Instance> sorts = variables.stream()
                .map(each -> declared.getOrDefault(each, Instance.of(ValueSorts.ANY)))
                .toList();
        return of(variables, sorts, size -> bounded(goal, size));
    }

    /** For a variable of a sort. */
    static AnswerSource of(Expr<?> variable, Goal condition) {
        List<Term<?>> terms = List.of(variable.toTerm());
        List<Instance> sorts = List.of(Instance.of(variable.sort().toTerm()));
        boolean impliesSort = condition instanceof Bool typed
                && typed.variables().stream().anyMatch(each -> terms.contains(each.toTerm()));
        return of(
                variable.toTerm().variables(),
                sorts,
                size -> impliesSort
                        ? bounded(condition, size)
                        : Goals.all(Narrowing.members(terms, sorts, size), bounded(condition, size)));
    }

    /** A bound that the goal knows of prunes its search, where another only drops answers. */
    private static Goal bounded(Goal goal, long size) {
        return size != Narrowing.ANY_SIZE && goal instanceof Bool condition ? condition.upToSize(size) : goal;
    }

    AnswerSource upToSize(long generators) {
        if (generators < 0) {
            throw new IllegalArgumentException("a size cannot be negative");
        }
        long most = Math.min(generators, Instance.NO_VALUE - 1);
        return new AnswerSource(variables, sorts, bounded, bounded.apply(most), most, budget, settings);
    }

    AnswerSource within(Budget other) {
        return new AnswerSource(variables, sorts, bounded, goal, size, other, settings);
    }

    /** The setting is tried at once, so that a bad one is refused where it is given. */
    AnswerSource with(UnaryOperator<Answers<Answer>> setting) {
        var unused = setting.apply(search(goal));
        return new AnswerSource(variables, sorts, bounded, goal, size, budget, settings.andThen(setting));
    }

    private Answers<Answer> search(Goal wanted) {
        return settings.apply(Queries.solve(variables, wanted));
    }

    Answers<Answer> draws(long seed) {
        return search(goal).random(seed, size).within(budget);
    }

    /** The answers that have these values, whose unknown parts the goal may fill in. */
    Answers<Answer> matching(List<Term<?>> values, long steps) {
        Goal given = Goals.unify(Terms.list(variables), Terms.list(values));
        return search(Goals.all(given, goal)).within(Budget.unlimited().steps(steps));
    }
}
