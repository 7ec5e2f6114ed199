/** The solver's terms: the theory's expressions at fixed sorts, each stored once. The checkers trust this package. */
package dev.relata.proofs.trusted.logic;
