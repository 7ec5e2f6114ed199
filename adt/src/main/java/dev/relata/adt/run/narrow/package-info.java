/**
 * Runs equations on unknowns, as goals of the core engine; {@code Narrowing} says how. It may use the theory, the
 * evaluator, the forms of Java's lists and core's machinery.
 */
package dev.relata.adt.run.narrow;
