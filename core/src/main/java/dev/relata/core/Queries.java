package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Forms;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.function.Function;

/**
 * Runs goals; meant for static import.
 *
 * <pre>{@code List<Integer> found = solve((Var<Integer> x) -> any(eq(x, 1), eq(x, 2))).toList();}</pre>
 */
public final class Queries {
    private Queries() {}

    /** The values of the goal's free variables that make it hold. */
    public static Answers<Answer> solve(Goal goal) {
        return solve(Forms.freeVariables(goal), goal);
    }

    /** The values of these variables that make the goal hold. */
    public static Answers<Answer> solve(List<? extends Var<?>> variables, Goal goal) {
        return Answers.of(new Query.Plain(goal, List.copyOf(variables)), Settings.DEFAULT);
    }

    /** The Java values of one variable that make the goal hold. If they may have unknown parts, use {@link Answers#reified}. */
    public static <T> Answers<T> solve(Body.Of1<T> body) {
        Var<T> wanted = Var.named("q");
        return new Answers<>(new Query.Plain(body.apply(wanted), List.of(wanted)), Settings.DEFAULT, new OnlyValue<>());
    }

    /** Compiles a query from an input to an output. */
    public static <I, O> Prepared<I, O> prepare(Body.Of2<I, O> body) {
        return new Prepared<>(body);
    }

    /** A plain value has no place for a condition, so an answer that has one must not pass for it. */
    static final class OnlyValue<T> implements Function<Answer, T> {
        @Override
        @SuppressWarnings("unchecked")
        public T apply(Answer answer) {
            Term<?> term = answer.terms().get(0);
            if (!term.isGround() || !answer.constraints().isEmpty()) {
                throw new IllegalStateException("the answer " + term.toString(6, 40)
                        + (term.isGround() ? " holds only if " + answer.constraints() : " has unknown parts")
                        + ", so it is no plain Java value; ask for reified() answers, or bind or label the rest");
            }
            return (T) term.value();
        }
    }
}
