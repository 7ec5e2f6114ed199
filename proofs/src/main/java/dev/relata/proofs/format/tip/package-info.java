/**
 * Translates TIP problems, and the checks of plain scripts that deny a claim, into a theory and its claims. A verdict trusts the
 * translation, and certificates depend on every name and equation of it. It may use {@code format.smtlib}, {@code smt} and the trusted formulas.
 */
package dev.relata.proofs.format.tip;
