package dev.relata.core.machine;

import dev.relata.core.term.Term;

/** The code of an atomic goal. The arguments are dereferenced, and the array is its own. */
@FunctionalInterface
public interface Action {
    /** False if the goal fails. */
    boolean apply(Machine machine, Term<?>[] arguments);

    /** One that may leave an {@link Obligation}, and so have several solutions in the end. */
    @FunctionalInterface
    interface Enumerating extends Action {}

    /** One whose outcome depends on how much is known when it runs, so that no planner may move it. */
    @FunctionalInterface
    interface Inspecting extends Action {}
}
