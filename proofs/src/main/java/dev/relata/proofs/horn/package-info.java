/** Rules, lemmas and hypotheses as conditionals, and the search backwards through them. Not trusted; uses {@code smt}. */
package dev.relata.proofs.horn;
