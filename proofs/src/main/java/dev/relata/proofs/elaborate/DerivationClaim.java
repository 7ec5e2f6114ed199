package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.proofs.trusted.HornClause;
import java.util.List;

/**
 * What an induction shows of each derivation of a call, whose arguments are variables.
 *
 * @param equations how many of the formula's first conditions tie those variables to the arguments that were written
 * @param carried the names of the hypotheses that are its next conditions
 */
record DerivationClaim(Term<?> call, Term<?> formula, int equations, List<String> carried) {
    /** The formula for another call. */
    Term<?> at(Term<?> other) {
        return Formulas.substitute(formula, HornClause.pairs(Formulas.argumentsOf(call), Formulas.argumentsOf(other)));
    }
}
