package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import io.vavr.collection.TreeSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** Some noms must not be free in whatever the watched variable becomes. */
public final class Freshness extends Watcher {
    private record Demand(TreeSet<Nom> noms, Term<?> term) {}

    final TreeSet<Nom> noms;

    private Freshness(TreeSet<Nom> noms) {
        this.noms = noms;
    }

    /** Adds the constraint, or has it wait for the nom; false if that is free in the term already, or is no nom. */
    public static boolean post(Store store, Term<?> name, Term<?> term) {
        if (Cell.deref(name) instanceof Cell) {
            return Postponed.post(
                    store, List.of(name), new Residual("#", List.of(name, term)), () -> post(store, name, term));
        }
        Nom nom = Noms.of(Cell.deref(name));
        return nom != null && post(store, TreeSet.of(nom), term);
    }

    @SuppressWarnings("ReferenceEquality") // A shared node is skipped where it is met with the very same set.
    static boolean post(Store store, TreeSet<Nom> noms, Term<?> root) {
        Map<Term<?>, TreeSet<Nom>> met = new IdentityHashMap<>(4);
        Deque<Demand> demands = new ArrayDeque<>(List.of(new Demand(noms, root)));
        for (long nodes = 1; !demands.isEmpty(); nodes++) {
            LargeTerms.pace(store.meter(), nodes);
            Demand demand = demands.pop();
            Term<?> term = Cell.deref(demand.term);
            if (demand.noms.isEmpty() || met.put(term, demand.noms) == demand.noms) {
                continue;
            }
            Nom nom = Noms.of(term);
            if (nom != null && demand.noms.contains(nom)) {
                return false;
            } else if (term instanceof Cell cell) {
                watch(store, demand.noms, cell);
            } else if (term instanceof Compound<?> compound) {
                takeApart(store, demand.noms, compound, demands);
            } else {
                TermInternals.requireNoHiddenNom(term, demand.noms::contains);
            }
        }
        return true;
    }

    private static void takeApart(Store store, TreeSet<Nom> noms, Compound<?> term, Deque<Demand> demands) {
        Nom bound = term.isBinder() ? Noms.boundBy(term) : null;
        if (bound != null) {
            demands.push(new Demand(noms.contains(bound) ? noms.remove(bound) : noms, term.second()));
        } else if (term.isBinder()) {
            for (Nom nom : noms) {
                Term<?> name = Terms.val(nom);
                Postponed.post(
                        store,
                        List.of(term.first()),
                        new Residual("#", List.of(name, term)),
                        () -> post(store, name, term));
            }
        } else {
            for (int i = term.arity() - 1; i >= 0; i--) {
                demands.push(new Demand(noms, term.argument(i)));
            }
        }
    }

    private static void watch(Store store, TreeSet<Nom> noms, Cell cell) {
        List<Watcher> watchers = cell.attributes().watchers();
        store.meter().pace(watchers.size());
        Suspension link = null;
        for (Watcher watcher : watchers) {
            if (watcher instanceof Freshness known && known.noms.containsAll(noms)) {
                return;
            }
            link = watcher instanceof Suspension suspension && suspension.isLive() ? suspension : link;
        }
        store.hasNominalConstraints = true;
        store.watch(cell, new Freshness(noms));
        if (link != null) {
            // A swap of noms that are fresh changes nothing, so two variables may have become equal.
            store.schedule(link);
        }
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        return post(store, noms, bound);
    }

    /** {@link Orbits#kept} writes it down, together with those that it is linked to. */
    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return true;
    }
}
