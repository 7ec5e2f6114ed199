/** A solver for clauses, with checked models and resolution proofs. */
package dev.relata.proofs.solver;
