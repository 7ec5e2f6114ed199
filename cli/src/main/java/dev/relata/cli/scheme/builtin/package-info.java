/**
 * The names that every program has: procedures in Java, and {@code library.scm} for what is shorter in Scheme. Each part
 * is loaded when a name is first sought in it. Untrusted; uses the packages of {@code scheme} before it.
 */
package dev.relata.cli.scheme.builtin;
