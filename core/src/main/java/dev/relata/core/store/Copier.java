package dev.relata.core.store;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Copies a term with new variables, which get the constraints of the old ones. */
public final class Copier {
    private final Store store;
    private final List<Var<?>> shared;
    private final List<Var<?>> copied = new ArrayList<>();
    private final Map<Var<?>, Term<?>> images = new IdentityHashMap<>();

    private Copier(Store store, List<Var<?>> shared) {
        this.store = store;
        this.shared = shared;
        shared.forEach(variable -> images.put(variable, variable));
    }

    /** Unifies {@code copy} with a copy of the term, in which the variables of {@code shared} stay. */
    public static boolean copy(Store store, Term<?> term, Term<?> shared, Term<?> copy) {
        Term<?> original = Cell.resolve(term);
        if (original.isGround()) {
            return store.unify(original, copy);
        }
        Copier copier = new Copier(store, Cell.resolve(shared).variables());
        copier.include(original.variables());
        store.meter().pace(copier.images.size());
        Term<?> constraints = copier.constraints(original);
        return store.unify(copier.imageOf(original), copy)
                && KeptConstraint.postAll(store, copier.imageOf(constraints));
    }

    private void include(Collection<? extends Var<?>> variables) {
        for (Var<?> variable : variables) {
            if (!images.containsKey(variable)) {
                images.put(variable, store.newCell());
                copied.add(variable);
            }
        }
    }

    private Term<?> imageOf(Term<?> term) {
        return term.substitute(variable -> images.getOrDefault(variable, variable));
    }

    /** The list of the constraints that mention a copied variable. Their other variables are copied too, unless shared. */
    private Term<?> constraints(Term<?> original) {
        for (int i = 0; i < copied.size(); i++) {
            for (Watcher watcher : ((Cell) copied.get(i)).attributes().watchers()) {
                include(watcher.mentions(store));
            }
        }
        Set<Term<?>> constraints = new LinkedHashSet<>();
        if (!KeptConstraint.addAll(store, copied, images.keySet(), constraints)) {
            throw new UnsupportedGoalException("copyTerm cannot copy a goal or constraint that waits for a variable of "
                    + original.toString(6, 40) + "; bind that variable first, or share it");
        }
        // A disequality watches only some of its variables, which may be shared ones.
        for (Var<?> variable : shared) {
            for (Watcher watcher : ((Cell) variable).attributes().watchers()) {
                watcher.keep(store, (Cell) variable, images.keySet(), constraints::add);
            }
        }
        if (store.hasNominalConstraints) {
            List<Var<?>> all = new ArrayList<>(shared);
            all.addAll(copied);
            constraints.addAll(new Orbits(store, all).kept());
        }
        constraints.removeIf(constraint -> imageOf(constraint) == constraint);
        return Terms.list(List.copyOf(constraints));
    }
}
