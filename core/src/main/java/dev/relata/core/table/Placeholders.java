package dev.relata.core.table;

import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Gives all the terms that are equal up to renaming one spelling. */
final class Placeholders {
    private final List<Var<?>> names = new ArrayList<>();

    /** The term, with the first placeholders in the place of these variables, which must be all of its own. */
    Term<?> rename(Term<?> term, List<Var<?>> variables) {
        if (variables.isEmpty()) {
            return term;
        }
        Map<Var<?>, Term<?>> renaming = new IdentityHashMap<>(variables.size());
        for (Var<?> variable : variables) {
            if (renaming.size() == names.size()) {
                names.add(Var.named("_." + renaming.size()));
            }
            renaming.put(variable, names.get(renaming.size()));
        }
        return term.substitute(variable -> renaming.getOrDefault(variable, variable));
    }
}
