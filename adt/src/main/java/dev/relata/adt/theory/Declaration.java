package dev.relata.adt.theory;

import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

/** A generator's or an operation's name and sorts, and the functor of its applications in expressions. */
public final class Declaration implements Entity {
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
    public String name() {
        return name;
    }

    /** The sorts of the result and then of the parameters, with a new unknown for each sort parameter. */
    public List<Term<?>> instantiate(Supplier<Term<?>> unknown) {
        Map<Term<?>, Term<?>> unknowns = new HashMap<>();
        UnaryOperator<Term<?>> meaning = parameter -> unknowns.computeIfAbsent(parameter, unused -> unknown.get());
        List<Term<?>> sorts = new ArrayList<>();
        sorts.add(Types.instantiate(result, meaning));
        for (Term<?> parameter : parameters) {
            sorts.add(Types.instantiate(parameter, meaning));
        }
        return sorts;
    }

    /** Gives its sort parameters the meanings that they have in a formula that calls it; false if the sorts do not fit. */
    public boolean matchSorts(Term<?> call, Map<Term<?>, Term<?>> meanings) {
        List<Term<?>> arguments = Formulas.argumentsOf(call);
        boolean fits = Formulas.matchSort(result, Formulas.sortOf(call), meanings);
        for (int i = 0; i < parameters.size(); i++) {
            fits &= Formulas.isTyped(arguments.get(i))
                    && Formulas.matchSort(parameters.get(i), Formulas.sortOf(arguments.get(i)), meanings);
        }
        return fits;
    }

    @Override
    public String toString() {
        return name
                + (parameters.isEmpty() ? "" : "(" + Types.show(parameters) + ")")
                + (RelationDefinition.of(functor) == null ? ": " + result : "");
    }
}
