package dev.relata.adt.theory;

import dev.relata.core.term.Term;

/**
 * What must be proved of one recursive call: that under its conditions it has a smaller measure than its caller.
 *
 * @param step the two calls, in words
 */
public record Decrease(Op caller, Term<?> formula, String step) {}
