package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.function.Supplier;

/** A relation between four terms, from {@link Relations} or {@link #declare}. */
public final class Relation4<A, B, C, D> extends Relation {
    Relation4(Definition definition) {
        super(definition);
    }

    private Relation4(String name) {
        super(name, 4);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A, B, C, D> Relation4<A, B, C, D> declare(String name) {
        return new Relation4<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of4<A, B, C, D> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of4<A, B, C, D> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of4<A, B, C, D> body) {
        return () -> body.apply(parameter(0), parameter(1), parameter(2), parameter(3));
    }

    /** The body of a relation, given the relation itself and its parameters. */
    @FunctionalInterface
    public interface Rule<A, B, C, D> {
        /** The goal that holds when the relation does. */
        Goal body(Relation4<A, B, C, D> self, Var<A> a, Var<B> b, Var<C> c, Var<D> d);
    }

    /** The goal that the relation holds of these terms. */
    public Goal of(Term<A> a, Term<B> b, Term<C> c, Term<D> d) {
        return definition.call(a, b, c, d);
    }
}
