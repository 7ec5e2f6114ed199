package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Distinct;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Labeller;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Procedure;
import dev.relata.core.machine.Sentence;
import dev.relata.core.machine.ShownAction;
import dev.relata.core.store.Cell;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Compound;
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
        return new IntExpr(term, IntegerClass.INTEGER);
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
        return new IntExpr(term, IntegerClass.LONG);
    }

    /** A term whose values come back as {@code BigInteger}. */
    public static IntExpr ofBig(Term<BigInteger> term) {
        return new IntExpr(term, IntegerClass.BIG);
    }

    /** The sum of the terms. */
    public static IntExpr sum(List<? extends Term<Integer>> terms) {
        return terms.stream().map(Ints::of).reduce(of(0), IntExpr::plus);
    }

    /** Each term lies between two bounds, both included. */
    public static Goal range(List<? extends Term<Integer>> terms, int least, int greatest) {
        terms.forEach(term -> term.withIntegersAs(Integer.class));
        List<Term<?>> all = List.copyOf(terms);
        Domain domain = IntegerClass.INTEGER.all.within(Numeral.of(least), Numeral.of(greatest));
        Action action = (machine, arguments) -> {
            for (Term<?> argument : arguments) {
                if (domain == null || !IntegerClass.INTEGER.impose(machine.store, domain, Cell.deref(argument))) {
                    return false;
                }
            }
            return true;
        };
        return new Form.Primitive(
                new ShownAction(action, () -> Sentence.of(Sentence.joining(", ", all), " in ", least, "..", greatest)),
                all);
    }

    /** The terms are all different. */
    public static Goal allDifferent(List<? extends Term<Integer>> terms) {
        return allDifferent(terms.stream().map(Ints::of).toArray(IntExpr[]::new));
    }

    /** The expressions' values are all different. */
    public static Goal allDifferent(IntExpr... expressions) {
        List<IntExpr> all = List.of(expressions);
        return IntProgram.goal(
                all,
                Distinct::post,
                () -> Terms.compound(
                        "allDifferent", all.stream().map(IntExpr::shown).toArray()));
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
        return labelling(IN_ORDER, list);
    }

    /** Like {@link #label(List)}, but always goes on with the term that has the fewest values left. */
    public static Goal labelSmallestFirst(List<? extends Term<? extends Number>> terms) {
        return labelSmallestFirst(Terms.<Number>list(terms));
    }

    /** Labels the elements of a list, whose length must be known by then, those with the fewest values first. */
    public static <N extends Number> Goal labelSmallestFirst(Term<List<N>> list) {
        return labelling(SMALLEST_FIRST, list);
    }

    /** A variable that has no domain yet is labelled with its own class of integers, which a later goal may show. */
    private static Goal labelling(Labeller labeller, Term<?> list) {
        Procedure typed = (machine, arguments) -> {
            Term<?> written = list;
            Term<?> found = Cell.deref(arguments[0]);
            while (written instanceof Compound<?> items && found instanceof Compound<?> values && items.arity() == 2) {
                if (Cell.deref(values.first()) instanceof Cell cell
                        && !(cell.attributes().restriction() instanceof Domain)
                        && TermInternals.asTypeOf(items.first(), Numeral.of(0)) instanceof Numeral<?> model
                        && !Domain.all().typedLike(model).impose(machine.store, cell)) {
                    return Block.FAIL;
                }
                written = items.second();
                found = Cell.deref(values.second());
            }
            return labeller.enter(machine, arguments);
        };
        return new Form.Native(typed, List.of(list));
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
