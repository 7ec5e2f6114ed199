/** Turns the state of a branch into an answer that no longer depends on the search. */
package dev.relata.core.reify;
