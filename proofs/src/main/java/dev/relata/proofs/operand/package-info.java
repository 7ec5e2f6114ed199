/** The syntax trees that a proof's nodes carry beside the texts of their steps. Not trusted; uses only {@code adt}. */
package dev.relata.proofs.operand;
