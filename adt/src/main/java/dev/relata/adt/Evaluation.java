package dev.relata.adt;

import dev.relata.adt.jvm.JavaValues;
import dev.relata.core.search.Statistics;
import dev.relata.core.term.Term;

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
        return (T) JavaValues.decode(term, sort);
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
