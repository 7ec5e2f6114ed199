package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.LinkedHashSet;
import java.util.List;

/**
 * Goals that sum up the different values of some variables for which goals hold. Those variables mean nothing outside.
 * Such a goal waits until the goals' other variables have values, and so gives a result for each group. What the goals
 * hide with {@link Goals#fresh} is not counted.
 *
 * <pre>{@code
 * Aggregates roads = Aggregates.over(List.of(to, km), road.of(from, to, km));
 * Goal goal = all(town.of(from), roads.count(n), roads.sum(km, total), roads.least(km, nearest));
 * }</pre>
 *
 * <p>If an answer is reached while one still waits, or a variable that it ranges over gets no value, the search throws
 * {@link dev.relata.core.search.UnsupportedGoalException}.
 */
public final class Aggregates {
    private final List<Var<?>> variables;
    private final Goal goal;

    private Aggregates(List<Var<?>> variables, Goal goal) {
        this.variables = variables;
        this.goal = goal;
    }

    /** Over the values of the variables that make all the goals hold, which are {@link Rules#planned planned}. */
    public static Aggregates over(List<? extends Var<?>> variables, Goal... goals) {
        return new Aggregates(List.copyOf(new LinkedHashSet<>(variables)), Rules.planned(goals));
    }

    /** There are this many combinations of values. */
    public Goal count(Term<Integer> number) {
        return new Aggregate(Aggregate.Kind.COUNT, variables, Terms.nil(), goal, number, Numeral.of(0));
    }

    /** A term's values, one for each combination, add up to the total. Reading a total beyond {@code int} throws. */
    public Goal sum(Term<Integer> term, Term<Integer> total) {
        return new Aggregate(Aggregate.Kind.SUM, variables, term, goal, total, Numeral.of(0));
    }

    /** As {@link #sum}, with a total that comes back as a {@code Long}. */
    public Goal sumLong(Term<? extends Number> term, Term<Long> total) {
        return new Aggregate(Aggregate.Kind.SUM, variables, term, goal, total, Numeral.of(0L));
    }

    /** As {@link #sum}, with a total of any size. */
    public Goal sumBig(Term<? extends Number> term, Term<BigInteger> total) {
        return new Aggregate(Aggregate.Kind.SUM, variables, term, goal, total);
    }

    /** This is a term's least value, in the order of a set's elements. It fails if there is no combination. */
    public <T> Goal least(Term<T> term, Term<T> least) {
        return new Aggregate(Aggregate.Kind.LEAST, variables, term, goal, least);
    }

    /** As {@link #least}, with the greatest value. */
    public <T> Goal greatest(Term<T> term, Term<T> greatest) {
        return new Aggregate(Aggregate.Kind.GREATEST, variables, term, goal, greatest);
    }

    /** The list has a term's value for each combination, in ascending order. */
    public <T> Goal collect(Term<T> term, Term<List<T>> values) {
        return new Aggregate(Aggregate.Kind.LIST, variables, term, goal, values);
    }
}
