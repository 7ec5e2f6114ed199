package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** A set of atomic values that a variable is confined to. */
public interface Restriction {
    /** Confines a dereferenced term to this set; false if it cannot be. */
    boolean impose(Store store, Term<?> term);

    /** Whether a term that is no variable is in the set. */
    boolean admits(Term<?> value);

    /**
     * Learns that a variable with this restriction must differ from a dereferenced term, or, if that is null, takes
     * part in a wider disequality; false on failure. An infinite set always has a value to spare, and need not care.
     */
    default boolean avoid(Store store, Cell cell, @Nullable Term<?> value) {
        return true;
    }

    /** The number of values, or {@code Long.MAX_VALUE} if there are that many or more. */
    default long size() {
        return Long.MAX_VALUE;
    }

    /** Whether taking a {@link #sample} and then {@link #avoid}ing it, again and again, reaches every value. */
    default boolean hasSample() {
        return false;
    }

    /** One of the values, if it {@link #hasSample}. */
    default Term<?> sample() {
        throw new UnsupportedOperationException();
    }

    /** The kind of all values in the set. */
    AtomKind kind();

    /** How an answer shows this restriction on a variable. */
    Residual describe(Term<?> variable);
}
