package dev.relata.proofs.solver;

/** What a {@link Solver} knows besides logic: one of the built-in theories, or a user's. */
public sealed interface SolverTheory permits SolverTheory.BuiltIn, Plugin {
    /** Without one of these, its formulas are mere propositions, and the solver may have to give up. */
    enum BuiltIn implements SolverTheory {
        /** Equality, by congruence closure. {@link #DATA_TYPES} and {@link #EVALUATION} bring it with them. */
        EQUALITY,
        /** Generators are injective and distinct, make every value, and make no cycle. */
        DATA_TYPES,
        /** Linear arithmetic. */
        ARITHMETIC,
        /** The equations of operations. */
        EVALUATION
    }
}
