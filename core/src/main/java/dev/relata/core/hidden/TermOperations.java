package dev.relata.core.hidden;

import java.util.Comparator;
import java.util.function.Predicate;

/** The operations that {@code core.store.TermInternals} offers and describes, on terms of type {@code T}. */
public interface TermOperations<T> {
    Comparator<T> keyOrder();

    T onItsOwn(T term);

    boolean areInterchangeable(T first, T second);

    T asTypeOf(T asked, T found);

    void requireNoHiddenNom(T leaf, Predicate<Object> matters);

    Object newNom(String label, Object maker);

    boolean isMadeBy(Object nom, Object maker);

    MapOperations<T> maps();
}
