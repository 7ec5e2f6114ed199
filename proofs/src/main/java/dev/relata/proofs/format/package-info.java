/**
 * The command line's door to SMT-LIB scripts and TIP problems. It judges nothing itself, and may use the packages below it.
 */
package dev.relata.proofs.format;
