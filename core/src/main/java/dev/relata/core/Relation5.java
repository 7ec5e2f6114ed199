package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.function.Supplier;

/** A relation between five terms, from {@link Relations} or {@link #declare}. */
public final class Relation5<A, B, C, D, E> extends Relation {
    Relation5(Definition definition) {
        super(definition);
    }

    private Relation5(String name) {
        super(name, 5);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A, B, C, D, E> Relation5<A, B, C, D, E> declare(String name) {
        return new Relation5<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of5<A, B, C, D, E> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of5<A, B, C, D, E> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of5<A, B, C, D, E> body) {
        return () -> body.apply(parameter(0), parameter(1), parameter(2), parameter(3), parameter(4));
    }

    /** The body of a relation, given the relation itself and its parameters. */
    @FunctionalInterface
    public interface Rule<A, B, C, D, E> {
        /** The goal that holds when the relation does. */
        Goal body(Relation5<A, B, C, D, E> self, Var<A> a, Var<B> b, Var<C> c, Var<D> d, Var<E> e);
    }

    /** The goal that the relation holds of these terms. */
    public Goal of(Term<A> a, Term<B> b, Term<C> c, Term<D> d, Term<E> e) {
        return definition.call(a, b, c, d, e);
    }
}
