package dev.relata.core.reify;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Orbits;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Restriction;
import dev.relata.core.store.Store;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Names the unknown parts of an answer, and gathers the constraints that still say something about them. */
public final class Reifier implements Function<Var<?>, Term<?>> {
    private final Store store;
    private final Map<Var<?>, Var<?>> names = new LinkedHashMap<>();

    private Reifier(Store store) {
        this.store = store;
    }

    /** The answer that the store is in. */
    public static Reified reify(Store store, Term<?>[] terms) {
        return reify(store, terms, null);
    }

    /** The same. With a map, the noms that the search made are shared by their labels, so that answers can be compared. */
    public static Reified reify(Store store, Term<?>[] terms, @Nullable Map<String, Nom> shared) {
        Reified answer = withNamedVariables(store, terms);
        return store.meter().hasMadeNoms()
                ? AnswerNoms.labelled(store, answer, shared == null ? new HashMap<>() : shared)
                : answer;
    }

    private static Reified withNamedVariables(Store store, Term<?>[] terms) {
        Term<?>[] values = new Term<?>[terms.length];
        boolean ground = true;
        for (int i = 0; i < values.length; i++) {
            values[i] = Cell.deref(terms[i]);
            ground &= values[i].isGround();
        }
        List<Propagator> live = store.livePropagators();
        if (ground && live.isEmpty()) {
            return new Reified(List.of(values), List.of());
        }
        Reifier reifier = new Reifier(store);
        for (int i = 0; i < values.length; i++) {
            values[i] = reifier.named(values[i]);
        }
        List<Residual> constraints = reifier.constraints(live, List.of(values));
        return new Reified(List.of(values), constraints);
    }

    private Term<?> named(Term<?> term) {
        return term.resolve(this);
    }

    /** A variable's value, or its name if it has none. */
    @Override
    public Term<?> apply(Var<?> variable) {
        Term<?> value = Cell.deref(variable);
        if (!(value instanceof Cell cell)) {
            return value;
        }
        Var<?> name = names.get(cell);
        if (name == null) {
            name = Var.named("_." + names.size());
            names.put(cell, name);
        }
        return name;
    }

    private Residual named(Residual residual) {
        store.meter().step();
        List<Term<?>> arguments = new ArrayList<>();
        for (Term<?> argument : residual.arguments()) {
            arguments.add(named(argument));
        }
        return new Residual(residual.name(), arguments);
    }

    private List<Residual> constraints(List<Propagator> live, List<Term<?>> values) {
        // These may be unsatisfiable, so they stay even if they are about hidden variables, which they make visible.
        Set<Residual> undecided = new LinkedHashSet<>();
        for (Propagator propagator : live) {
            undecided.add(named(propagator.residual()));
        }
        Orbits nominal = store.hasNominalConstraints() ? new Orbits(store, names.keySet()) : null;
        if (nominal != null) {
            nominal.variables().forEach(this::apply);
        }
        List<Residual> restrictions = new ArrayList<>();
        for (Map.Entry<Var<?>, Var<?>> entry : names.entrySet()) {
            Restriction restriction = ((Cell) entry.getKey()).attributes().restriction();
            if (restriction != null) {
                store.meter().step();
                restrictions.add(restriction.describe(entry.getValue()));
            }
        }
        Simplifier simplifier = new Simplifier(store, names);
        List<Residual> all = simplifier.disequalities();
        restrictions.sort(simplifier);
        all.addAll(restrictions);
        all.addAll(simplifier.absences());
        if (!undecided.isEmpty()) {
            restrictions.forEach(undecided::remove);
            all.addAll(undecided);
        }
        if (nominal != null) {
            nominal.swaps().forEach(swap -> all.add(named(swap)));
            AnswerNoms.freshness(store, nominal, values, all).forEach(fresh -> all.add(named(fresh)));
        }
        return List.copyOf(all);
    }
}
