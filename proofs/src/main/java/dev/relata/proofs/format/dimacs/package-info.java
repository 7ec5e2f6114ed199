/**
 * The files of SAT solvers: clauses in DIMACS, and refutations in LRAT. No theorem rests on it; that an LRAT proof is valid rests
 * on {@code LratChecker}. It may use {@code trusted.refutation} and {@code smt.sat}.
 */
package dev.relata.proofs.format.dimacs;
