package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Sentence;
import dev.relata.core.machine.ShownAction;
import dev.relata.core.store.Disequality;
import dev.relata.core.store.Wildcard;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Makes the goal that two terms differ. Their wildcards are no free variables of it. */
final class Differences {
    private Differences() {}

    static Goal of(Term<?> left, Term<?> right) {
        if (left instanceof Wildcard || right instanceof Wildcard) {
            // Inside a pair, they are not taken for variables to be watched.
            return of(Functor.CONS.apply(left, Terms.nil()), Functor.CONS.apply(right, Terms.nil()));
        } else if (!hasWildcard(left) && !hasWildcard(right)) {
            return new Form.Differ(left, right);
        }
        Term<?> sides = Functor.CONS.apply(left, right);
        List<Var<?>> wildcards = new ArrayList<>();
        List<Var<?>> variables = new ArrayList<>();
        sides.variables().forEach(variable -> (variable instanceof Wildcard ? wildcards : variables).add(variable));
        Action posting = (machine, values) -> {
            Map<Var<?>, Term<?>> known = new IdentityHashMap<>();
            variables.forEach(variable -> known.put(variable, values[known.size()]));
            Compound<?> pair = (Compound<?>) Wildcard.instance(machine.store, sides, wildcards, known);
            return Disequality.post(machine.store, pair.first(), pair.second());
        };
        return new Form.Primitive(
                new ShownAction(posting, () -> Sentence.of(left, " != ", right)), List.copyOf(variables));
    }

    private static boolean hasWildcard(Term<?> term) {
        for (Var<?> variable : term.variables()) {
            if (variable instanceof Wildcard) {
                return true;
            }
        }
        return false;
    }
}
