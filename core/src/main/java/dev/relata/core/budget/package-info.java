/** Counts the work of a search, an evaluation or a proof against its budget, and stops it. */
package dev.relata.core.budget;
