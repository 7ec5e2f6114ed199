/**
 * Linear laws between the sizes of an operation's arguments and of its result, with which a search sees that a branch
 * can have no answer. Start at {@code SizeLaws}. No proof rests on it, but a search's "complete" does. It may use
 * {@code theory}, its flowcharts and {@code theory.analysis}.
 */
package dev.relata.adt.theory.sizes;
