/** What the solver and the provers know of a theory, and the way back from their results to the kernel. */
package dev.relata.proofs.smt.facts;
