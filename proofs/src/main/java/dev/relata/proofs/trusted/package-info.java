/** The terms of the logic: expressions in which every node carries its sort. The kernel trusts this package's Formulas. */
package dev.relata.proofs.trusted;
