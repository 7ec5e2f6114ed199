package dev.relata.core.store;

import dev.relata.core.hidden.TermOperations;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.Comparator;
import java.util.function.Predicate;

/** What the machinery may ask of a term beyond the exported API. {@link MapTerms} has the same for maps. */
public final class TermInternals {
    /** The standard order implements them. As this is a constant, the JIT inlines each call. */
    @SuppressWarnings("unchecked")
    static final TermOperations<Term<?>> OPERATIONS = (TermOperations<Term<?>>) Terms.order();

    private TermInternals() {}

    /**
     * The order of a set's elements and of a map's keys. It is the standard order, except that strings go by code
     * points, and other atoms than boxed primitives and symbols by their hash codes. It throws
     * {@link IllegalArgumentException} for two different atoms that this leaves without an order.
     */
    public static Comparator<Term<?>> keyOrder() {
        return OPERATIONS.keyOrder();
    }

    /**
     * The term that a value has outside a container. That is the same term, except for a record with an {@code equals}
     * of its own: a set, a map or an optional keeps such a record as an atom, and elsewhere it is taken apart.
     */
    public static Term<?> onItsOwn(Term<?> term) {
        return OPERATIONS.onItsOwn(term);
    }

    /** Whether the terms are equal and also come back as the same classes, which {@code 5} and {@code 5L} do not. */
    public static boolean areInterchangeable(Term<?> first, Term<?> second) {
        return OPERATIONS.areInterchangeable(first, second);
    }

    /**
     * What a search has found for a term, as a term of its type: an equal one, whose {@link Term#value} has the classes
     * that are known for the variable that was asked for. Takes constant time.
     */
    @SuppressWarnings("unchecked")
    public static <T> Term<T> asTypeOf(Term<T> asked, Term<?> found) {
        return (Term<T>) OPERATIONS.asTypeOf(asked, found);
    }

    /** A nom that remembers its maker, which may be any object. */
    public static Nom newNom(String label, Object maker) {
        return (Nom) OPERATIONS.newNom(label, maker);
    }

    public static boolean isMadeBy(Nom nom, Object maker) {
        return OPERATIONS.isMadeBy(nom, maker);
    }

    /** Refuses an atom, such as an array or a set of noms, in which a nom that matters is out of reach. */
    static void requireNoHiddenNom(Term<?> leaf, Predicate<Nom> matters) {
        OPERATIONS.requireNoHiddenNom(leaf, nom -> matters.test((Nom) nom));
    }
}
