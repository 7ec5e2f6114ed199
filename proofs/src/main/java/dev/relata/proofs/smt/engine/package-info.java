/**
 * The search modulo theories, which knows no theory itself: it makes clauses of formulas, and gives refutations and models.
 * Not trusted: its refutations are checked, and its models evaluated. It may use {@code smt.sat} and the trusted formulas.
 */
package dev.relata.proofs.smt.engine;
