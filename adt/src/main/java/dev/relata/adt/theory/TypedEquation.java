package dev.relata.adt.theory;

import dev.relata.core.term.Term;

/** An equation as proofs cite it: three {@link Formulas}, of which the guard is {@code true} if none was written. */
public record TypedEquation(Term<?> left, Term<?> guard, Term<?> right) {
    public boolean hasGuard() {
        return !guard.equals(Formulas.TRUE);
    }
}
