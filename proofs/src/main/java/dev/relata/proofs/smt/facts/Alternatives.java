package dev.relata.proofs.smt.facts;

import dev.relata.core.term.Term;

/** That one of some cases holds, each at new variables. The solver takes that as a hypothesis, which is taken away afterwards. */
interface Alternatives {
    Term<?> formula();

    /** A derivation of the goal, from one that may rest on this formula but on nothing else with its new variables. */
    Term<?> eliminated(Term<?> goal, Term<?> derivation);
}
