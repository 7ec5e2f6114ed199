/** The interactive loop, and proofs built one hole at a time. Untrusted; uses {@code rel} and {@code console}. */
package dev.relata.cli.repl;
