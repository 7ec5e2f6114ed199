/** The search for inductive proofs. Not trusted; uses {@code rewrite}, {@code smt} and {@code refute}, and gives a {@code tree}. */
package dev.relata.proofs.induct;
