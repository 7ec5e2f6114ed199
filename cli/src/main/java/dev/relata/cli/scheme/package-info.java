/**
 * Runs miniKanren programs in Scheme: their files and modules, their searches, and what they print. Untrusted; uses
 * {@code console}, and the packages beneath it.
 */
package dev.relata.cli.scheme;
