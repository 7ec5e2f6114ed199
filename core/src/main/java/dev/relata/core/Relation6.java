package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import java.util.function.Supplier;

/** A relation between six terms, from {@link #declare}. */
public final class Relation6<A, B, C, D, E, F> extends Relation {
    private Relation6(String name) {
        super(name, 6);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A, B, C, D, E, F> Relation6<A, B, C, D, E, F> declare(String name) {
        return new Relation6<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of6<A, B, C, D, E, F> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of6<A, B, C, D, E, F> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of6<A, B, C, D, E, F> body) {
        return () -> body.apply(parameter(0), parameter(1), parameter(2), parameter(3), parameter(4), parameter(5));
    }

    /** The goal that the relation holds of these terms. */
    public Goal of(Term<A> a, Term<B> b, Term<C> c, Term<D> d, Term<E> e, Term<F> f) {
        return definition.call(a, b, c, d, e, f);
    }
}
