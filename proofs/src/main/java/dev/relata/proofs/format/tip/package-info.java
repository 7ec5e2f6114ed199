/**
 * Translates TIP problems into a theory and its claims. A verdict on a TIP file trusts the translation, and its certificates
 * depend on every name and equation of it. It may use {@code format.smtlib}, {@code smt} and the trusted formulas.
 */
package dev.relata.proofs.format.tip;
