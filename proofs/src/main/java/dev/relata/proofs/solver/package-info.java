/**
 * The solver for Java programs: clauses, conditions over a theory, proofs, and theories of one's own. Not trusted: it has
 * its results checked. It may use {@code smt}, {@code format.dimacs} and the trusted code.
 */
package dev.relata.proofs.solver;
