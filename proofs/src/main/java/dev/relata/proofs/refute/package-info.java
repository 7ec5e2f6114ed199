/** The search for counterexamples, among values that meet a claim's premises. Not trusted; uses {@code smt}. */
package dev.relata.proofs.refute;
