package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.function.Supplier;

/** A relation of one term, from {@link Relations} or {@link #declare}. */
public final class Relation1<A> extends Relation {
    Relation1(Definition definition) {
        super(definition);
    }

    private Relation1(String name) {
        super(name, 1);
    }

    /** A relation that is still to be defined; see {@link Relation}. */
    public static <A> Relation1<A> declare(String name) {
        return new Relation1<>(name);
    }

    /** Defines a declared relation by a goal over its parameters, as {@link Relations#relation} would. */
    public void define(Body.Of1<A> body) {
        defineAs(false, goalOf(body));
    }

    /** The same, as {@link Relations#tabled} would. */
    public void defineTabled(Body.Of1<A> body) {
        defineAs(true, goalOf(body));
    }

    private Supplier<Goal> goalOf(Body.Of1<A> body) {
        return () -> body.apply(parameter(0));
    }

    /** The body of a relation, given the relation itself and its parameters. */
    @FunctionalInterface
    public interface Rule<A> {
        /** The goal that holds when the relation does. */
        Goal body(Relation1<A> self, Var<A> a);
    }

    /** The goal that the relation holds of this term. */
    public Goal of(Term<A> a) {
        return definition.call(a);
    }

    /** The same, with Java values in place of terms. */
    public Goal of(A a) {
        return definition.call(Terms.val(a));
    }
}
