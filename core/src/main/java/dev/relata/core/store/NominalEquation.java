package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import io.vavr.collection.TreeSet;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Unification up to the renaming of bound noms. {@code <a>s = <b>t} holds if {@code s} is {@code t} with the two noms
 * swapped, and {@code a} is not free in {@code t}. Both demands are carried down the terms together, so nested binders
 * cost one pass. At a variable they become a {@link Suspension} and a {@link Freshness}.
 */
final class NominalEquation {
    /** Solves the equation between the two arguments of the term that its variable is bound to. */
    static final Watcher DEFERRED = new Watcher() {
        @Override
        protected boolean wake(Store store, Cell bound) {
            Compound<?> sides = (Compound<?>) Cell.deref(bound);
            return solve(store, sides.first(), Permutation.IDENTITY, sides.second());
        }
    };

    /** What can be said of an equation without constraining its variables. */
    enum Outlook {
        HOLDS,
        FAILS,
        OPEN
    }

    /** The left is the permuted right, in which none of the fresh noms is free. */
    private record Demand(Term<?> left, Permutation permutation, Term<?> right, TreeSet<Nom> fresh) {}

    private final Store store;
    private final boolean onlyLooks;
    private final Deque<Demand> demands = new ArrayDeque<>();
    /** The latest demand on each left node, so that a shared one is not taken apart again for the same. */
    private final Map<Term<?>, Demand> met = new IdentityHashMap<>(4);

    private boolean isOpen;

    private NominalEquation(Store store, boolean onlyLooks) {
        this.store = store;
        this.onlyLooks = onlyLooks;
    }

    /** Makes the left equal to the permuted right; false if it cannot be. */
    static boolean solve(Store store, Term<?> left, Permutation permutation, Term<?> right) {
        return new NominalEquation(store, false).meet(left, permutation, right);
    }

    static Outlook outlook(Store store, Term<?> left, Term<?> right) {
        NominalEquation equation = new NominalEquation(store, true);
        if (!equation.meet(left, Permutation.IDENTITY, right)) {
            return Outlook.FAILS;
        }
        return equation.isOpen ? Outlook.OPEN : Outlook.HOLDS;
    }

    private boolean meet(Term<?> left, Permutation permutation, Term<?> right) {
        demands.push(new Demand(left, permutation, right, TreeSet.<Nom>empty()));
        for (long nodes = 1; !demands.isEmpty(); nodes++) {
            LargeTerms.pace(store.meter(), nodes);
            if (!meet(demands.pop())) {
                return false;
            }
        }
        return true;
    }

    private boolean meet(Demand demand) {
        Term<?> left = Cell.deref(demand.left);
        Term<?> right = Cell.deref(demand.right);
        Permutation permutation = demand.permutation;
        if (left == right && permutation.isIdentity() && demand.fresh.isEmpty()) {
            return true;
        } else if (left instanceof Cell || right instanceof Cell) {
            isOpen = true;
            return onlyLooks
                    || (Freshness.post(store, demand.fresh, right) && Orbit.equate(store, left, permutation, right));
        } else if (left instanceof Compound<?> a
                && right instanceof Compound<?> b
                && a.functor().equals(b.functor())) {
            return isRepeated(a, demand) || (a.isBinder() ? enter(a, b, demand) : takeApart(a, b, demand));
        }
        Nom nom = Noms.of(right);
        if (nom != null) {
            return !demand.fresh.contains(nom) && permutation.apply(nom).equals(Noms.of(left));
        }
        TermInternals.requireNoHiddenNom(left, hidden -> true);
        TermInternals.requireNoHiddenNom(right, hidden -> true);
        return left.equals(right) || store.unifyUnlike(left, right);
    }

    @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost more than it could save.
    private boolean isRepeated(Compound<?> left, Demand demand) {
        Demand earlier = left.arity() > 1 ? met.put(left, demand) : null;
        return earlier != null
                && Cell.deref(earlier.right) == Cell.deref(demand.right)
                && earlier.permutation == demand.permutation
                && earlier.fresh == demand.fresh;
    }

    private boolean takeApart(Compound<?> left, Compound<?> right, Demand demand) {
        for (int i = left.arity() - 1; i >= 0; i--) {
            demands.push(new Demand(left.argument(i), demand.permutation, right.argument(i), demand.fresh));
        }
        return true;
    }

    private boolean enter(Compound<?> left, Compound<?> right, Demand demand) {
        Nom a = Noms.boundBy(left);
        Nom b = Noms.boundBy(right);
        Permutation permutation = demand.permutation;
        if (a == null || b == null) {
            isOpen = true;
            return onlyLooks || awaitNoms(left, right, demand);
        }
        TreeSet<Nom> fresh = demand.fresh.remove(b);
        if (!a.equals(permutation.apply(b))) {
            fresh = fresh.add(permutation.inverse().apply(a));
            permutation = permutation.thenSwap(a, permutation.apply(b));
        }
        demands.push(new Demand(left.second(), permutation, right.second(), fresh));
        return true;
    }

    /** Any nom would do for an unknown one, each with another body, so there is no one most general solution. */
    private boolean awaitNoms(Compound<?> left, Compound<?> right, Demand demand) {
        Permutation permutation = demand.permutation;
        return Freshness.post(store, demand.fresh, right)
                && Postponed.post(
                        store,
                        List.of(left.first(), right.first()),
                        new Residual("==", List.of(left, permutation.shownOn(right))),
                        () -> permutation.isIdentity()
                                ? store.unify(left, right)
                                : solve(store, left, permutation, right));
    }
}
