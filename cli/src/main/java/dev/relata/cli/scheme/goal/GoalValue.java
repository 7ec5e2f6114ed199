package dev.relata.cli.scheme.goal;

import dev.relata.adt.text.Position;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.cli.scheme.eval.SchemeProcedure;
import dev.relata.cli.scheme.eval.SchemeValues;
import dev.relata.cli.scheme.eval.ValueWriter;
import dev.relata.core.term.Term;

/**
 * A goal, as a program handles it. What miniKanren evaluates only when the search gets there is a closure among its
 * parts, which gives a {@link Kind#CONJUNCTION}.
 */
public final class GoalValue implements SchemeProcedure {
    public static final GoalValue SUCCEED = new GoalValue(Kind.CONJUNCTION);
    public static final GoalValue FAIL = new GoalValue(Kind.FAIL);

    /** What the parts of a goal are. */
    public enum Kind {
        FAIL,
        /** Suspends for ever. */
        NEVER,
        /** Terms, as for the next five. */
        UNIFY,
        DIFFER,
        ABSENT,
        SYMBOL,
        NUMBER,
        STRING,
        /** Goals, as for the next three. */
        CONJUNCTION,
        SUSPENDED_CONJUNCTION,
        DISJUNCTION,
        ONCE,
        /** A closure of the new variables. */
        FRESH,
        /** A closure of the variables' values, and then the variables. */
        PROJECT,
        /** A closure for each clause. */
        CONDE,
        /** For each clause, a closure for its first goal and one for the others; the same for the next. */
        CONDA,
        CONDU,
        /** A closure that gives any goal, and becomes a relation over what it has captured. */
        RELATION
    }

    final Kind kind;
    final Object[] parts;

    public GoalValue(Kind kind, Object... parts) {
        this.kind = kind;
        this.parts = parts;
    }

    /** The value, which must be a goal: one of these, or a procedure of the search's state. */
    static Object require(Object value, Position position) {
        if (SchemeValues.inspect(value) instanceof GoalValue
                || (value instanceof SchemeClosure closure && closure.code.parameters.size() == 1)) {
            return value;
        }
        throw position.failure("expected a goal, but this is "
                + (value instanceof SchemeProcedure
                        ? "a relation without its arguments"
                        : value instanceof Term ? "a term" : ValueWriter.excerpt(value)));
    }

    @Override
    public Object apply(Object[] arguments, SchemeEvaluator evaluator) {
        if (arguments.length != 1 || arguments[0] != SearchState.START) {
            throw evaluator.error("this calls a goal, which takes no arguments; is there a pair of brackets too many?");
        }
        return new SearchState(this);
    }

    @Override
    public String toString() {
        return "#<procedure>";
    }
}
