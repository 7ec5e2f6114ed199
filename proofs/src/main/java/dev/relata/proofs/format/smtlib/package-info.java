/** Reads and runs SMT-LIB 2.6 scripts, with the polymorphism and the function values that TIP adds. */
package dev.relata.proofs.format.smtlib;
