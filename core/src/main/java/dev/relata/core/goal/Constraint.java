package dev.relata.core.goal;

import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;

/**
 * A condition of your own on terms that may not be known yet. It is asked once when its goal runs, and again whenever
 * a variable in its arguments is bound. It must keep no state, since it serves many branches and threads.
 *
 * <pre>{@code
 * Constraint shortWord = (arguments, bindings) -> !arguments.get(0).isGround()
 *         ? Verdict.WAITS
 *         : Verdict.of(((String) arguments.get(0).value()).length() < 4);
 * Goal goal = constrain("short", shortWord, word);
 * }</pre>
 */
@FunctionalInterface
public interface Constraint {
    /** Judges the arguments as they stand. Once they are ground, the verdict must be final. */
    Verdict check(List<Term<?>> arguments, Bindings bindings);

    /** What a constraint knows so far. */
    enum Verdict {
        /** True, whatever is bound later. */
        HOLDS,
        /** False, whatever is bound later. */
        FAILS,
        /** Not known yet. */
        WAITS;

        /** The final verdict with this truth. */
        public static Verdict of(boolean holds) {
            return holds ? HOLDS : FAILS;
        }
    }

    /** Lets a constraint pass on what follows from it. Valid only during the call of {@link #check}. */
    interface Bindings {
        /** Makes two terms equal. If they cannot be, the constraint fails, whatever its verdict. */
        void unify(Term<?> left, Term<?> right);

        /** A new variable, to use in {@link #unify}. */
        <T> Var<T> fresh();
    }
}
