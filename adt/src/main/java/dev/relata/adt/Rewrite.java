package dev.relata.adt;

import dev.relata.core.term.Term;

/**
 * One step of an evaluation: a call on values has become an expression.
 *
 * @param reason the name of the equation, such as {@code append.2}, or {@code native}
 */
public record Rewrite(Term<?> call, Term<?> result, String reason) {
    @Override
    public String toString() {
        return call.toString(12, 60) + " = " + result.toString(12, 60) + "  by " + reason;
    }
}
