/** The checkers of the solver's proofs. They are trusted, like the kernel, and search for nothing. */
package dev.relata.proofs.trusted.refutation;
