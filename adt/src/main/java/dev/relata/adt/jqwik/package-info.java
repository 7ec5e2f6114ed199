/**
 * Inputs for jqwik's properties, drawn from goals and sorts: see {@link dev.relata.adt.jqwik.GoalArbitrary}. Only this
 * package needs jqwik, which a project that uses it must depend on itself. It may use all the rest of the module.
 *
 * <p>The module does not require jqwik, so tests that use this package are compiled and run on the class path, or with
 * {@code --add-reads dev.relata.adt=ALL-UNNAMED}.
 */
package dev.relata.adt.jqwik;
