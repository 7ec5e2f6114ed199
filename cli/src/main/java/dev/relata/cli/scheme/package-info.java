/** Reads and runs miniKanren programs in Scheme's syntax. Untrusted; uses {@code console}. */
package dev.relata.cli.scheme;
