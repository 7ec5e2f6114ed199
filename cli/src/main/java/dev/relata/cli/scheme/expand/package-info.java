/**
 * From S-expressions to code: Scheme's and miniKanren's special forms, scopes, and hygienic macros. Untrusted; uses
 * {@code read}, {@code eval} and {@code goal}.
 */
package dev.relata.cli.scheme.expand;
