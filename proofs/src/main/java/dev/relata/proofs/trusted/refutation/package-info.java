/** The checkers of the solver's proofs, which search for nothing. Trusted. It may use {@code logic}. */
package dev.relata.proofs.trusted.refutation;
