package dev.relata.proofs.solver;

/** What propagation alone shows. */
public sealed interface QuickCheck permits QuickCheck.SeemsSatisfiable, QuickCheck.Conflict, SolverResult.Refutation {
    /** It met no conflict, which proves nothing. */
    record SeemsSatisfiable() implements QuickCheck {}

    /** It met a conflict, learnt from it, and undid so many assumptions. The next check gets further. */
    record Conflict(int levelsUndone) implements QuickCheck {}
}
