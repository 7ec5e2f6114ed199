package dev.relata.core.term;

/** A Java value that is a view of a term. {@link Terms#val} gives that term for it, so it unifies by its structure. */
public interface HasTerm<T> {
    /** The term that this value stands for. */
    Term<T> toTerm();
}
