package dev.relata.proofs.smt.engine;

import dev.relata.proofs.trusted.logic.Node;

/** A theory's part in the search. Formulas and terms are introduced only while no decision stands. */
public interface TheorySolver {
    /** A literal that a clause needs to be true to its meaning. A theory may ignore any other. */
    default void need(Node atom, int literal) {}

    /** A term or an atom, after its arguments. */
    default void meet(Node term) {}

    /** All that is new has been introduced. */
    default void settle() {}

    /** A decision level begins. */
    default void push() {}

    /** So many levels are undone. */
    default void pop(int levels) {}

    /** A literal has become true; it may be told again. */
    default void assigned(int literal) {}

    /** Draws consequences from what has been assigned. */
    default void propagate() {}

    /** The step of the lemma for a literal that this theory implied. */
    default int explain(int literal) {
        throw new IllegalStateException("this theory implies nothing");
    }

    /** 1 if the literal suits the theory's present values, -1 if it does not, and 0 if it has no view. */
    default int favour(int literal) {
        return 0;
    }

    /** Every variable has a value. To object, it reports a conflict or asks for new clauses or atoms. */
    default void finalCheck() {}

    /** Gives values to its terms, after every final check has passed. */
    default void contribute(Valuation valuation) {}
}
