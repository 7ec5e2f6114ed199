package dev.relata.proofs.smt.engine;

/** How a search ended within its budget. */
public sealed interface Outcome {
    /** Every formula has been evaluated to true. */
    record Satisfied(Interpretation model) implements Outcome {}

    /** The refutation has not been checked yet. */
    record Refuted(Disproof disproof) implements Outcome {}

    /** The formulas lie outside what the theories decide. */
    record Incomplete() implements Outcome {}
}
