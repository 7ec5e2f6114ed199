package dev.relata.adt.theory;

import dev.relata.core.term.Term;

/** No equation applies to a call. */
public final class Undefined extends RuntimeException {
    /** A search's statistics count under this name the calls in rules that have, or may have, no value. */
    public static final String COUNTED_AS = "(undefined)";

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
