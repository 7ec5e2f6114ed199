package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;

/** A relation between two terms, from {@link Relations}. It is compiled once, and can be shared between threads. */
public final class Relation2<A, B> {
    private final Definition definition;

    Relation2(Definition definition) {
        this.definition = definition;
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

    @Override
    public String toString() {
        return definition.name();
    }
}
