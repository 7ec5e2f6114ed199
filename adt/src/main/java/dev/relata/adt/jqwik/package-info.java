/**
 * Inputs for jqwik's properties, drawn from goals and sorts: see {@link dev.relata.adt.jqwik.GoalArbitrary}. Only this
 * package needs jqwik, which a project that uses it must depend on itself. It may use all the rest of the module.
 */
package dev.relata.adt.jqwik;
