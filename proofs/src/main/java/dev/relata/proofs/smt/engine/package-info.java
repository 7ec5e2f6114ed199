/** The search modulo theories. Nothing here is trusted: its refutations are checked, and its models evaluated. */
package dev.relata.proofs.smt.engine;
