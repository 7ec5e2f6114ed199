package dev.relata.adt.run.evaluate;

import dev.relata.core.term.Term;

/** An operation as bytecode. Public for generated code alone. */
public interface Compiled {
    /** The value for the arguments at the start of the array, using at most so many units of stack. */
    Term<?> call(Run run, int room, Term<?>[] arguments);
}
