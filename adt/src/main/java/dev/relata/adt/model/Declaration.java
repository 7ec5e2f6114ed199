package dev.relata.adt.model;

import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.List;

/** A generator's or an operation's name and sorts, and the functor of its applications in expressions. */
public final class Declaration {
    public final String name;
    public final List<Term<?>> parameters;
    public final Term<?> result;
    public final Functor functor;
    public final boolean isGenerator;

    /** A declaration. */
    public Declaration(String name, List<Term<?>> parameters, Term<?> result, Functor functor, boolean isGenerator) {
        this.name = name;
        this.parameters = List.copyOf(parameters);
        this.result = result;
        this.functor = functor;
        this.isGenerator = isGenerator;
    }

    @Override
    public String toString() {
        return name + (parameters.isEmpty() ? "" : "(" + Types.show(parameters) + ")") + ": " + result;
    }
}
