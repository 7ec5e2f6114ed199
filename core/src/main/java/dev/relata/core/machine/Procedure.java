package dev.relata.core.machine;

import dev.relata.core.term.Term;

/** The code of a goal that may choose. It must not change the array, which may be shared. */
@FunctionalInterface
public interface Procedure {
    /** Gives the block to go on with: {@link Block#PROCEED}, {@link Block#FAIL}, or one from the machine. */
    Block enter(Machine machine, Term<?>[] arguments);

    /** Whether the code that it goes on with reports the call, so that a relation with it for a body need not. */
    default boolean isTracedInside() {
        return false;
    }
}
