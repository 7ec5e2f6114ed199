package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Distinct;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Labeller;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.store.Cell;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.math.BigInteger;
import java.util.List;

/**
 * Constraints on integers. They narrow the variables' domains; {@link #label} then tries the values that are left.
 *
 * <pre>{@code
 * solve(all(range(List.of(x, y), 0, 9), of(x).times(y).is(12), of(x).isLessThan(y), label(List.of(x, y))))
 * }</pre>
 */
public final class Ints {
    private static final Labeller IN_ORDER = new Labeller(false);
    private static final Labeller SMALLEST_FIRST = new Labeller(true);

    private Ints() {}

    /** A term as an expression. It has no range until it is given one; reading a value beyond {@code int} throws. */
    public static IntExpr of(Term<Integer> term) {
        return new IntExpr(term, Numeral.of(0));
    }

    /** A constant. */
    public static IntExpr of(long value) {
        return ofLong(Numeral.of(value));
    }

    /** A constant. */
    public static IntExpr of(BigInteger value) {
        return ofBig(Numeral.of(value));
    }

    /** A term whose values come back as {@code Long}. */
    public static IntExpr ofLong(Term<Long> term) {
        return new IntExpr(term, Numeral.of(0L));
    }

    /** A term whose values come back as {@code BigInteger}. */
    public static IntExpr ofBig(Term<BigInteger> term) {
        return new IntExpr(term, Arithmetic.ZERO);
    }

    /** The sum of the terms. */
    public static IntExpr sum(List<? extends Term<Integer>> terms) {
        return terms.stream().map(Ints::of).reduce(of(0), IntExpr::plus);
    }

    /** Each term lies between two bounds, both included. */
    public static Goal range(List<? extends Term<Integer>> terms, int least, int greatest) {
        Domain all = Domain.all().typedLike(Numeral.of(0));
        Domain domain = all.within(Numeral.of(least), Numeral.of(greatest));
        Action action = (machine, arguments) -> {
            for (Term<?> argument : arguments) {
                if (domain == null || !domain.impose(machine.store, Cell.deref(argument))) {
                    return false;
                }
            }
            return true;
        };
        return new Form.Primitive(action, List.copyOf(terms));
    }

    /** The terms are all different. */
    public static Goal allDifferent(List<? extends Term<Integer>> terms) {
        return allDifferent(terms.stream().map(Ints::of).toArray(IntExpr[]::new));
    }

    /** The expressions' values are all different. */
    public static Goal allDifferent(IntExpr... expressions) {
        return IntProgram.goal(List.of(expressions), Distinct::post);
    }

    /**
     * Tries each value of each term, in the order given and from the least value up. A term without both bounds comes
     * after the others, and is enumerated fairly for ever.
     */
    public static Goal label(List<? extends Term<? extends Number>> terms) {
        return label(Terms.<Number>list(terms));
    }

    /** Labels the elements of a list, whose length must be known by then. */
    public static <N extends Number> Goal label(Term<List<N>> list) {
        return new Form.Native(IN_ORDER, List.of(list));
    }

    /** Like {@link #label(List)}, but always goes on with the term that has the fewest values left. */
    public static Goal labelSmallestFirst(List<? extends Term<? extends Number>> terms) {
        return labelSmallestFirst(Terms.<Number>list(terms));
    }

    /** Labels the elements of a list, whose length must be known by then, those with the fewest values first. */
    public static <N extends Number> Goal labelSmallestFirst(Term<List<N>> list) {
        return new Form.Native(SMALLEST_FIRST, List.of(list));
    }

    /** The answers of the goal in which the cost is least. The goal must end, and fix the cost in each answer. */
    public static Goal minimise(IntExpr cost, Goal goal) {
        return Optimisation.minimise(cost, goal);
    }

    /** The answers of the goal in which the gain is greatest. The goal must end, and fix the gain in each answer. */
    public static Goal maximise(IntExpr gain, Goal goal) {
        return minimise(gain.negate(), goal);
    }
}
