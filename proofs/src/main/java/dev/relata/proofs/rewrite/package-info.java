/**
 * The rewriter behind {@code simp}, {@code smt} and {@code auto}, with its laws and its term order. Not trusted;
 * uses {@code kernel} and {@code smt}.
 */
package dev.relata.proofs.rewrite;
