/** What all runners share: options, limits, the output streams, JSON and the exit status. Untrusted; uses {@code page}. */
package dev.relata.cli.console;
