package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import java.util.function.Supplier;

/** A relation between eight terms, from {@link #declare}. */
public final class Relation8<A, B, C, D, E, F, G, H> extends Relation {
    private Relation8(String name) {
        super(name, 8);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A, B, C, D, E, F, G, H> Relation8<A, B, C, D, E, F, G, H> declare(String name) {
        return new Relation8<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of8<A, B, C, D, E, F, G, H> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of8<A, B, C, D, E, F, G, H> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of8<A, B, C, D, E, F, G, H> body) {
        return () -> body.apply(
                parameter(0),
                parameter(1),
                parameter(2),
                parameter(3),
                parameter(4),
                parameter(5),
                parameter(6),
                parameter(7));
    }

    /** The goal that the relation holds of these terms. */
    public Goal of(Term<A> a, Term<B> b, Term<C> c, Term<D> d, Term<E> e, Term<F> f, Term<G> g, Term<H> h) {
        return definition.call(a, b, c, d, e, f, g, h);
    }
}
