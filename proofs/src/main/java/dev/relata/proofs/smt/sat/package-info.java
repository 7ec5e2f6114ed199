/** Conflict-driven clause learning, with a log of its reasons. Nothing here is trusted. */
package dev.relata.proofs.smt.sat;
