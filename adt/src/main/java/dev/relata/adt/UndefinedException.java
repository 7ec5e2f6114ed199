package dev.relata.adt;

import dev.relata.core.term.Term;

/** An expression has no value, because no equation applies to one of its calls. */
public final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Term<?> call;

    UndefinedException(Term<?> call) {
        this("no equation applies to ", call);
    }

    private UndefinedException(String reason, Term<?> call) {
        super("undefined: " + reason + call.toString(12, 60));
        this.call = call;
    }

    /** A search does not tell which call it was. */
    static UndefinedException somewhereIn(Term<?> expression) {
        return new UndefinedException("some call has no value in ", expression);
    }

    /** That call, on values; or the whole expression, if it has relations in it. */
    public Term<?> call() {
        return call;
    }
}
