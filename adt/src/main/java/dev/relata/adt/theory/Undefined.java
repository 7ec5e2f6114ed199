package dev.relata.adt.theory;

import dev.relata.core.term.Term;

/** No equation applies to a call. */
public final class Undefined extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final transient Term<?> call;

    public Undefined(Term<?> call) {
        super(null, null, false, false);
        this.call = call;
    }

    /** The call, on values. */
    public Term<?> call() {
        return call;
    }
}
