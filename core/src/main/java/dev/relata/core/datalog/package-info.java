/**
 * Evaluates flat rules over many rows a set at a time. {@code Ordering} plans each rule, {@code Demands} pushes a call's
 * bindings into the rules, and a {@code Fixpoint} fires them until nothing is new; {@code SetAtATime} is the way in. Not
 * trusted. It may use the rows and what lies below them, and knows named rules only in its own flat form.
 */
package dev.relata.core.datalog;
