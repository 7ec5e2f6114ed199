package dev.relata.core.store;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Heads a term that stands for a constraint, so that the constraint can be copied with its variables, compared with
 * others, and posted again in any store.
 */
public abstract class KeptConstraint extends Functor {
    /** Holds a variable and the atom of its restriction. */
    private static final KeptConstraint RESTRICTED = new KeptConstraint("restricted", 2) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            return ((Restriction) ((Atom<?>) term.second()).content()).impose(store, Cell.deref(term.first()));
        }
    };

    /** For subclasses. */
    protected KeptConstraint(String name, int arity) {
        super(name, arity, 0);
    }

    /** Adds the constraint that a term with this head stands for; false if it fails. */
    protected abstract boolean post(Store store, Compound<?> term);

    /**
     * The constraints on some unbound variables, as resolved terms with such heads, each once. Null if a live propagator
     * is among them, or another that cannot be kept.
     */
    public static @Nullable List<Term<?>> on(Store store, List<Var<?>> variables) {
        boolean isConstrained = false;
        for (Var<?> variable : variables) {
            isConstrained |= ((Cell) variable).state != null;
        }
        if (!isConstrained) {
            return List.of();
        }
        Orbits nominal = store.hasNominalConstraints ? new Orbits(store, variables) : null;
        List<Var<?>> visible = nominal == null ? variables : nominal.variables();
        Set<Term<?>> kept = new LinkedHashSet<>(nominal == null ? List.of() : nominal.kept());
        return addAll(store, visible, new HashSet<>(visible), kept) ? List.copyOf(kept) : null;
    }

    /** Adds the restrictions of some variables, and what their watchers keep; false if one cannot be kept. */
    static boolean addAll(Store store, List<Var<?>> variables, Set<Var<?>> visible, Set<Term<?>> kept) {
        for (Var<?> variable : variables) {
            Cell cell = (Cell) variable;
            Restriction restriction = cell.attributes().restriction;
            if (restriction != null) {
                kept.add(RESTRICTED.apply(cell, Terms.opaque(restriction)));
            }
            for (Watcher watcher : cell.attributes().watchers()) {
                store.meter().step();
                if (!watcher.keep(store, cell, visible, kept::add)) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Adds each constraint of a list; false if one fails. */
    public static boolean postAll(Store store, Term<?> list) {
        for (Term<?> term : Terms.elements(list)) {
            Compound<?> constraint = (Compound<?>) term;
            if (!((KeptConstraint) constraint.functor()).post(store, constraint)) {
                return false;
            }
        }
        return true;
    }
}
