/**
 * The files of SAT solvers: clauses in DIMACS, and refutations in LRAT. It only reads and writes; a trusted checker judges
 * the steps. It may use that and {@code smt.sat}.
 */
package dev.relata.proofs.format.dimacs;
