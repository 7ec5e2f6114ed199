/** Conflict-driven clause learning, with a log of its reasons. Not trusted. It may use only the trusted checkers. */
package dev.relata.proofs.smt.sat;
