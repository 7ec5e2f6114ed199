package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;

/** A relation between four terms, from {@link Relations}. It is compiled once, and can be shared between threads. */
public final class Relation4<A, B, C, D> {
    private final Definition definition;

    Relation4(Definition definition) {
        this.definition = definition;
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

    @Override
    public String toString() {
        return definition.name();
    }
}
