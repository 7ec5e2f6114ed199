package dev.relata.adt;

import dev.relata.core.term.Term;

/** An expression has no value, because no equation applies to one of its calls. */
public final class UndefinedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Term<?> call;

    UndefinedException(Term<?> call) {
        super("undefined: no equation applies to " + call.toString(12, 60));
        this.call = call;
    }

    /** That call, on values. */
    public Term<?> call() {
        return call;
    }
}
