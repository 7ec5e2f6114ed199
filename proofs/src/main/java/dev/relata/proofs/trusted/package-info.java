/**
 * What the kernel's rules know of definitions: the true instances of equations, the hypotheses of an induction along
 * calls, and an expression as the solver's term. Trusted. It may use {@code logic}, and the theories of {@code adt}.
 */
package dev.relata.proofs.trusted;
