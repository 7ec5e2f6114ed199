/** Runs DIMACS problems, and checks their LRAT proofs. Untrusted; uses {@code console}. */
package dev.relata.cli.dimacs;
