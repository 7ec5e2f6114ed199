/**
 * Scheme's values, and the evaluation of expanded code. An evaluation may be a rehearsal on placeholders, which ends
 * with {@code Premature} where it would need their values or have an effect. Untrusted; uses {@code read}.
 */
package dev.relata.cli.scheme.eval;
