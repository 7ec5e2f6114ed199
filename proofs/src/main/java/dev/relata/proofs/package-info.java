/** Checking and finding proofs. Start with {@link dev.relata.proofs.Library} or {@link dev.relata.proofs.Proofs}. */
package dev.relata.proofs;
