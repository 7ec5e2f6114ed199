/** Reads and runs the format of the Rewrite Engines Competition. Untrusted; uses {@code console}. */
package dev.relata.cli.rec;
