/** Proofs as people write them: trees of steps, which may have holes. Nothing here is trusted. */
package dev.relata.proofs.tree;
