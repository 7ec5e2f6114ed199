/** Turns typed trees into the terms that the evaluator, the search and the kernel know. */
package dev.relata.adt.lang.lower;
