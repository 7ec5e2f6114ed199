package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;

/** A relation between three terms, from {@link Relations}. It is compiled once, and can be shared between threads. */
public final class Relation3<A, B, C> {
    private final Definition definition;

    Relation3(Definition definition) {
        this.definition = definition;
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

    @Override
    public String toString() {
        return definition.name();
    }
}
