/** Reads TIP problems, and writes them as {@code .rel} text. A result about such a problem trusts this translation. */
package dev.relata.proofs.format.tip;
