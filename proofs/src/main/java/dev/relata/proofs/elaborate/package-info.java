/** Turns proof trees into derivations for the kernel. Nothing here is trusted. */
package dev.relata.proofs.elaborate;
