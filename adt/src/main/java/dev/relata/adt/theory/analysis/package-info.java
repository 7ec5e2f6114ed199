/**
 * What can be told from equations without running them. {@code Coverage} and {@code Misspellings} only warn. All the rest
 * shows termination, or states what a measure must prove, and is trusted: start at {@code CallGraph}. It may use
 * {@code theory}, its flowcharts and {@code lang}.
 */
package dev.relata.adt.theory.analysis;
