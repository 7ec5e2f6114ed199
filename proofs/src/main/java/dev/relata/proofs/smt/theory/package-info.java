/**
 * The built-in theories: congruence, data types, linear arithmetic, and the unfolding of definitions and quantifiers. Each
 * plugs into an engine as a user's theory does. Not trusted. It may use {@code smt.engine}, {@code smt.sat} and the trusted
 * formulas.
 */
package dev.relata.proofs.smt.theory;
