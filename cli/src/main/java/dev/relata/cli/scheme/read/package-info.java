/** Scheme's text: its atoms, and S-expressions with their positions. Untrusted; uses no other part of {@code cli}. */
package dev.relata.cli.scheme.read;
