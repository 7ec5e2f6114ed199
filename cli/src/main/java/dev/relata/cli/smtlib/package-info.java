/** Runs SMT-LIB scripts and TIP problems, which share a syntax. Untrusted; uses {@code console} and {@code page}. */
package dev.relata.cli.smtlib;
