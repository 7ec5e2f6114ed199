/**
 * What the solver and the provers know of a theory, and the way back from their results to the kernel. Not trusted. It may
 * use the kernel, the trusted code and the rest of {@code smt}.
 */
package dev.relata.proofs.smt.facts;
