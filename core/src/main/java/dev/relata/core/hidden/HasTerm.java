package dev.relata.core.hidden;

/** A Java value that is a view of a term of type {@code T}. It is encoded as that term, so it unifies by its structure. */
public interface HasTerm<T> {
    T toTerm();
}
