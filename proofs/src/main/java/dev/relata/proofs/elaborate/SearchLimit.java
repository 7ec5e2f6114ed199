package dev.relata.proofs.elaborate;

/**
 * When a search for derivations gives up.
 *
 * @param calls how many different calls it may meet
 * @param guesses how many steps it may take for calls that have unknowns, which may have answers without end
 */
record SearchLimit(int calls, int guesses) {
    /** Where a proof asks for the search. */
    static final SearchLimit PATIENT = new SearchLimit(1_000_000, 50_000);

    /** Where it is one of many things that are tried. */
    static final SearchLimit HASTY = new SearchLimit(1000, 2000);
}
