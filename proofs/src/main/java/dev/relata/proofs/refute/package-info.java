/** The search for counterexamples, by random tests, narrowing and the solver. Not trusted; uses {@code smt}. */
package dev.relata.proofs.refute;
