package dev.relata.core.store;

import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import io.vavr.collection.TreeMap;
import io.vavr.collection.TreeSet;
import java.util.ArrayList;
import java.util.List;

/** A one-to-one renaming of finitely many noms. The maps hold only those that move, so they are its one spelling. */
record Permutation(TreeMap<Nom, Nom> forward, TreeMap<Nom, Nom> backward) {
    static final Permutation IDENTITY = new Permutation(TreeMap.<Nom, Nom>empty(), TreeMap.<Nom, Nom>empty());

    boolean isIdentity() {
        return forward.isEmpty();
    }

    Nom apply(Nom nom) {
        return forward.getOrElse(nom, nom);
    }

    boolean moves(Nom nom) {
        return forward.containsKey(nom);
    }

    List<Nom> moved() {
        return forward.keysIterator().toJavaList();
    }

    Permutation inverse() {
        return new Permutation(backward, forward);
    }

    /** This, and then the exchange of two noms. */
    Permutation thenSwap(Nom a, Nom b) {
        Nom toA = backward.getOrElse(a, a);
        Nom toB = backward.getOrElse(b, b);
        return new Permutation(with(with(forward, toA, b), toB, a), with(with(backward, b, toA), a, toB));
    }

    private static TreeMap<Nom, Nom> with(TreeMap<Nom, Nom> map, Nom from, Nom to) {
        return from.equals(to) ? map.remove(from) : map.put(from, to);
    }

    /** This, and then another. */
    Permutation then(Permutation next) {
        if (isIdentity()) {
            return next;
        }
        Permutation both = this;
        for (Nom nom : next.moved()) {
            both = both.thenSwap(both.apply(backward.getOrElse(nom, nom)), next.apply(nom));
        }
        return both;
    }

    /** The least permutation that does the same to a term in which these noms are not free. */
    Permutation apartFrom(TreeSet<Nom> fresh) {
        Permutation least = IDENTITY;
        for (Nom nom : moved()) {
            if (!fresh.contains(nom)) {
                least = least.thenSwap(least.apply(nom), apply(nom));
            }
        }
        return least;
    }

    /** How an answer shows it, applied to a term: {@code swap(a, b, swap(b, c, term))}. */
    Term<?> shownOn(Term<?> term) {
        List<Nom> swaps = new ArrayList<>();
        Permutation rest = this;
        for (Nom nom : moved()) {
            if (rest.moves(nom)) {
                swaps.add(nom);
                swaps.add(rest.apply(nom));
                rest = rest.thenSwap(nom, rest.apply(nom));
            }
        }
        Term<?> shown = term;
        for (int i = swaps.size() - 2; i >= 0; i -= 2) {
            shown = Terms.compound("swap", swaps.get(i), swaps.get(i + 1), shown);
        }
        return shown;
    }
}
