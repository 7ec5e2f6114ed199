package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.function.Supplier;

/** A relation between three terms, from {@link Relations} or {@link #declare}. */
public final class Relation3<A, B, C> extends Relation {
    Relation3(Definition definition) {
        super(definition);
    }

    private Relation3(String name) {
        super(name, 3);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A, B, C> Relation3<A, B, C> declare(String name) {
        return new Relation3<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of3<A, B, C> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of3<A, B, C> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of3<A, B, C> body) {
        return () -> body.apply(parameter(0), parameter(1), parameter(2));
    }

    /** The body of a relation, given the relation itself and its parameters. */
    @FunctionalInterface
    public interface Rule<A, B, C> {
        /** The goal that holds when the relation does. */
        Goal body(Relation3<A, B, C> self, Var<A> a, Var<B> b, Var<C> c);
    }

    /** The goal that the relation holds of these terms. */
    public Goal of(Term<A> a, Term<B> b, Term<C> c) {
        return definition.call(a, b, c);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(Term<A> a, Term<B> b, C c) {
        return definition.call(a, b, Terms.val(c));
    }

    /** The same, with Java values in place of terms. */
    public Goal of(Term<A> a, B b, Term<C> c) {
        return definition.call(a, Terms.val(b), c);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(Term<A> a, B b, C c) {
        return definition.call(a, Terms.val(b), Terms.val(c));
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a, Term<B> b, Term<C> c) {
        return definition.call(Terms.val(a), b, c);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a, Term<B> b, C c) {
        return definition.call(Terms.val(a), b, Terms.val(c));
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a, B b, Term<C> c) {
        return definition.call(Terms.val(a), Terms.val(b), c);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a, B b, C c) {
        return definition.call(Terms.val(a), Terms.val(b), Terms.val(c));
    }
}
