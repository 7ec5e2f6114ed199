/**
 * Reads and runs SMT-LIB scripts. A refutation is checked against what is read here, so a verdict on a script trusts this
 * reading, and no theorem does. It may use {@code smt} and the trusted formulas and checkers.
 */
package dev.relata.proofs.format.smtlib;
