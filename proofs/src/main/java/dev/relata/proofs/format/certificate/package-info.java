/**
 * Derivations as numbered lines of text. What is read goes to the kernel, so a fault here cannot make a false theorem.
 * It may use the kernel and {@code adt}.
 */
package dev.relata.proofs.format.certificate;
