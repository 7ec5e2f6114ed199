/** Runs queries, evaluations and theorems of the {@code .rel} language. Untrusted; uses {@code console} and {@code page}. */
package dev.relata.cli.rel;
