package dev.relata.core.store;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Copies a term with new variables, which get the constraints of the old ones. */
public final class Copier {
    private Copier() {}

    /** Unifies {@code copy} with a copy of the term, in which the variables of {@code shared} stay. */
    public static boolean copy(Store store, Term<?> term, Term<?> shared, Term<?> copy) {
        Term<?> original = Cell.resolve(term);
        if (original.isGround()) {
            return store.unify(original, copy);
        }
        Map<Var<?>, Term<?>> images = new IdentityHashMap<>();
        for (Var<?> variable : Cell.resolve(shared).variables()) {
            images.put(variable, variable);
        }
        List<Var<?>> variables = original.variables();
        store.meter().pace(images.size() + variables.size());
        for (Var<?> variable : variables) {
            if (!images.containsKey(variable)) {
                Attributes attributes = ((Cell) variable).attributes();
                if (attributes.watcher != null) {
                    throw new UnsupportedGoalException(
                            "copyTerm cannot copy the constraints on " + original.toString(6, 40));
                }
                Cell image = store.newCell();
                images.put(variable, image);
                if (attributes.restriction != null && !attributes.restriction.impose(store, image)) {
                    return false;
                }
            }
        }
        return store.unify(original.substitute(variable -> images.getOrDefault(variable, variable)), copy);
    }
}
