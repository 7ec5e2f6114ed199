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

    /** A constraint on integers that can also run on plain ones. It throws {@link ArithmeticException} where it cannot. */
    interface OnLongs extends Action {
        /** Whether it holds of these arguments. */
        boolean holds(long[] arguments);

        /** Whether it is sure to give this argument a value, or to fail, once all the others have values. */
        boolean solves(int argument);

        /** The value of an argument that it {@link #solves}. It may change the array. */
        long solve(long[] arguments, int unknown);
    }
}
