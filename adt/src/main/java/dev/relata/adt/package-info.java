/** Sorts, expressions and theories. Start with {@link dev.relata.adt.Nat} or {@link dev.relata.adt.Theory}. */
package dev.relata.adt;
