package dev.relata.core.machine;

import dev.relata.core.term.Term;

/** The code of an atomic goal. The arguments are dereferenced, and the array is its own. */
@FunctionalInterface
public interface Action {
    /** False if the goal fails. */
    boolean apply(Machine machine, Term<?>[] arguments);
}
