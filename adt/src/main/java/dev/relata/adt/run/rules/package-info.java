/** Turns relations, and conditions that need a search, into the core's rules and goals. Not trusted; uses narrowing. */
package dev.relata.adt.run.rules;
