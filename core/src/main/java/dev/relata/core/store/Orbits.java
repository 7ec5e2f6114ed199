package dev.relata.core.store;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The nominal constraints on some unbound variables, said without the hidden variables that only link them. */
public final class Orbits {
    private static final KeptConstraint FRESH = new KeptConstraint("fresh", 2) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            return Freshness.post(store, term.first(), term.second());
        }
    };

    /** Holds a variable, and what {@link Permutation#shownOn} makes of another. */
    private static final KeptConstraint SWAPPED = new KeptConstraint("swapped", 2) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            Permutation inverse = Permutation.IDENTITY;
            Term<?> rest = term.second();
            for (; rest instanceof Compound<?> swap; rest = swap.argument(2)) {
                inverse =
                        inverse.thenSwap(requireNonNull(Noms.of(swap.first())), requireNonNull(Noms.of(swap.second())));
            }
            return NominalEquation.solve(store, rest, inverse, term.first());
        }
    };

    private final List<Orbit> orbits = new ArrayList<>();
    private final Set<Cell> shown = new LinkedHashSet<>();

    /** Finds them. */
    public Orbits(Store store, Collection<Var<?>> visible) {
        Set<Cell> members = new LinkedHashSet<>();
        for (Var<?> variable : visible) {
            Cell cell = (Cell) variable;
            shown.add(cell);
            if (!members.contains(cell)) {
                Orbit orbit = Orbit.of(store, cell);
                orbits.add(orbit);
                members.addAll(orbit.members());
            }
        }
        Set<Var<?>> mentioned = new HashSet<>();
        for (Cell member : members) {
            for (Watcher watcher : member.attributes().watchers()) {
                if (watcher instanceof Absence
                        || (watcher instanceof Disequality
                                && !watcher.mentions(store).isEmpty())) {
                    mentioned.add(member);
                    mentioned.addAll(watcher.mentions(store));
                }
            }
        }
        members.stream().filter(mentioned::contains).forEach(shown::add);
    }

    /** The visible variables, and those that they fix and other constraints mention: hidden, those would pass for free. */
    public List<Var<?>> variables() {
        return List.copyOf(shown);
    }

    /** How those variables follow from each other. */
    public List<Residual> swaps() {
        List<Residual> swaps = new ArrayList<>();
        for (Orbit orbit : orbits) {
            orbit.forEachImage(
                    shown, (member, way) -> swaps.add(new Residual("==", List.of(member, way.shownOn(orbit.root)))));
        }
        return swaps;
    }

    /** What is known to be fresh for them, of the noms that matter. */
    public List<Residual> freshness(Predicate<Nom> matters) {
        List<Residual> known = new ArrayList<>();
        for (Orbit orbit : orbits) {
            for (Nom nom : orbit.freshNoms()) {
                if (matters.test(nom)) {
                    known.add(new Residual("#", List.of(Terms.val(nom), orbit.root)));
                }
            }
        }
        return known;
    }

    /** All of it, as terms headed by a {@link KeptConstraint}. */
    List<Term<?>> kept() {
        List<Term<?>> kept = new ArrayList<>();
        swaps().forEach(swap -> kept.add(SWAPPED.apply(swap.arguments().toArray(new Term<?>[0]))));
        freshness(nom -> true)
                .forEach(fresh -> kept.add(FRESH.apply(fresh.arguments().toArray(new Term<?>[0]))));
        return kept;
    }
}
