/** The search for inductive proofs and for counterexamples. Nothing here is trusted. */
package dev.relata.proofs.induct;
