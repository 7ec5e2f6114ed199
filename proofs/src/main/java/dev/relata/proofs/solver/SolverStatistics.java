package dev.relata.proofs.solver;

/** The work of all a solver's searches so far. */
public record SolverStatistics(long decisions, long conflicts) {}
