package dev.relata.adt.theory;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;

/** Hears of each equation that an evaluation applies. */
@FunctionalInterface
public interface StepListener {
    /** A call on values has become an expression. The equation's number is 0 for native code. */
    void rewrote(Compound<?> call, int equation, Term<?> result);
}
