package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.function.Supplier;

/** A relation between two terms, from {@link Relations} or {@link #declare}. */
public final class Relation2<A, B> extends Relation {
    Relation2(Definition definition) {
        super(definition);
    }

    private Relation2(String name) {
        super(name, 2);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A, B> Relation2<A, B> declare(String name) {
        return new Relation2<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of2<A, B> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of2<A, B> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of2<A, B> body) {
        return () -> body.apply(parameter(0), parameter(1));
    }

    /** The body of a relation, given the relation itself and its parameters. */
    @FunctionalInterface
    public interface Rule<A, B> {
        /** The goal that holds when the relation does. */
        Goal body(Relation2<A, B> self, Var<A> a, Var<B> b);
    }

    /** The goal that the relation holds of these terms. */
    public Goal of(Term<A> a, Term<B> b) {
        return definition.call(a, b);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(Term<A> a, B b) {
        return definition.call(a, Terms.val(b));
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a, Term<B> b) {
        return definition.call(Terms.val(a), b);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a, B b) {
        return definition.call(Terms.val(a), Terms.val(b));
    }
}
