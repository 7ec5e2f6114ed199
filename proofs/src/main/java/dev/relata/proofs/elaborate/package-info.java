/** Turns proof trees into derivations for the kernel. Not trusted; uses the provers, but not this module's facade. */
package dev.relata.proofs.elaborate;
