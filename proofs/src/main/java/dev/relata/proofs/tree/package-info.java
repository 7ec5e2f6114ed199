/** Proofs as people write them: trees of steps, which may have holes. Not trusted; uses {@code operand} and {@code kernel}. */
package dev.relata.proofs.tree;
