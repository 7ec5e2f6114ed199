package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.Held;
import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.Location;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Splits a closure into a shape, which decides what goal it builds, and the terms that it merely passes on. Closures of
 * one shape share a relation, whose parameters stand for those terms.
 *
 * <p>The shape has the code of every procedure and goal that the closure has captured, and the values of the variables
 * that {@link LocalVariable#isInspected are inspected}, down to the logic variables in them.
 */
final class Generalisation extends TermReplacer {
    private enum Mark {
        PLACEHOLDER,
        VARIABLE,
        PAIR,
        LOCATION
    }

    final List<Object> shape = new ArrayList<>();
    final List<Var<?>> parameters = new ArrayList<>();
    final List<Term<?>> arguments = new ArrayList<>();
    /** The closure, with the parameters in place of the arguments. */
    final SchemeClosure general;

    /** Where the shape has each part that it may have to refer to again. */
    private final Map<Object, Integer> places = new IdentityHashMap<>();

    private final Map<Term<?>, Term<?>> exactCopies = new IdentityHashMap<>();

    Generalisation(SchemeClosure closure) {
        this.general = (SchemeClosure) copy(closure, null);
    }

    @Override
    void visit(Object value, @Nullable LocalVariable variable) {
        Integer earlier = places.putIfAbsent(value, shape.size());
        if (earlier != null) {
            shape.add(earlier);
        } else if (value instanceof GoalValue goal) {
            shape.add(List.of(goal.kind, goal.parts.length));
        } else if (value instanceof Location location && isSettled(location, variable)) {
            shape.add(Mark.LOCATION);
        } else {
            shape.add(value instanceof SchemeClosure closure ? closure.code : value);
        }
    }

    @Override
    Term<?> replace(Term<?> term, @Nullable LocalVariable variable) {
        if (variable != null && variable.isInspected) {
            return exactly(term, variable);
        } else if (!holdsObjects(term)) {
            return parameter(Mark.PLACEHOLDER, new Placeholder(variable), term);
        }
        return term instanceof Held held ? new Held(copy(held.value, variable)) : pair(term, variable);
    }

    private Term<?> exactly(Term<?> term, LocalVariable variable) {
        SchemeValues.inspect(term);
        if (term.isGround()) {
            shape.add(term);
            return term;
        } else if (term instanceof Held held && !held.isVariable()) {
            return new Held(copy(held.value, variable));
        }
        Term<?> copy = exactCopies.get(term);
        if (copy == null) {
            places.put(term, shape.size());
            copy = term instanceof Var
                    ? parameter(Mark.VARIABLE, Var.named(variable.name), term)
                    : pair(term, variable);
            exactCopies.put(term, copy);
        } else {
            shape.add(places.get(term));
        }
        return copy;
    }

    private Term<?> pair(Term<?> term, @Nullable LocalVariable variable) {
        Compound<?> pair = (Compound<?>) term;
        shape.add(Mark.PAIR);
        return Functor.CONS.apply(replace(pair.first(), variable), replace(pair.second(), variable));
    }

    private Term<?> parameter(Mark mark, Var<?> parameter, Term<?> argument) {
        shape.add(mark);
        parameters.add(parameter);
        arguments.add(argument);
        return parameter;
    }

    private static boolean holdsObjects(Term<?> term) {
        for (Var<?> variable : term.variables()) {
            if (variable instanceof Held held && !held.isVariable()) {
                return true;
            }
        }
        return false;
    }
}
