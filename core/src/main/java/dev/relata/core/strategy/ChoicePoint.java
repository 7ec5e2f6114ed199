package dev.relata.core.strategy;

import dev.relata.core.machine.Branch;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Guard;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/** A place to which the depth-first search returns. The objects are reused. */
final class ChoicePoint {
    int mark;
    long barrier;
    long depth;
    Term<?>[] slots = {};
    Frame frame = Frame.DONE;

    /** A {@link Branch}, a {@link Choice} or a {@link Guard.Run}; null if nothing is left here. */
    @Nullable
    Object source;

    /** For a branch, a bit for each clause that is left; for a choice, the number of alternatives started. */
    long progress;

    /** For a guard: the count of cut-offs, and the greatest depth reached, before its condition. */
    long cutOffs;

    long deepest;
    /** For a guard: the enclosing guard's place on the stack. For all: that of the guard whose condition is running. */
    int guard;

    /** The length of the route when this point was made. */
    int routeLength;
}
