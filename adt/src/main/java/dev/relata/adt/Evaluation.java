package dev.relata.adt;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.search.Budget;
import dev.relata.core.search.Statistics;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.function.Function;

/** The value of an expression, and the work that it took. */
public final class Evaluation<T> {
    private final Term<T> term;
    private final Term<?> sort;
    private final Statistics statistics;

    Evaluation(Term<T> term, Term<?> sort, Statistics statistics) {
        this.term = term;
        this.sort = sort;
        this.statistics = statistics;
    }

    /** The value as a term. */
    public Term<T> term() {
        return term;
    }

    /** The value as a Java object. */
    @SuppressWarnings("unchecked")
    public T value() {
        return (T) decode(term, sort);
    }

    static Object decode(Term<?> value, Term<?> sort) {
        return JavaValues.decode(value, sort, JavaFunction::new);
    }

    /** A function's Java value. */
    private record JavaFunction(Term<?> value, Term<?> sort) implements Function<Object, Object> {
        @Override
        public Object apply(Object argument) {
            Compound<?> arrow = (Compound<?>) sort;
            Expr<Object> given = new Sort<>(arrow.first()).constant(argument);
            Term<?> call = Prelude.APPLY.apply(value, given.toTerm());
            return given.run(call, arrow.second(), Budget.unlimited(), null).value();
        }

        @Override
        public String toString() {
            return value.toString();
        }
    }

    /** The work; a step is one call of an operation that is not native. */
    public Statistics statistics() {
        return statistics;
    }

    @Override
    public String toString() {
        return term.toString();
    }
}
