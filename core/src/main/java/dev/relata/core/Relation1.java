package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;

/** A relation of one term, from {@link Relations}. It is compiled once, and can be shared between threads. */
public final class Relation1<A> {
    private final Definition definition;

    Relation1(Definition definition) {
        this.definition = definition;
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

    @Override
    public String toString() {
        return definition.name();
    }
}
