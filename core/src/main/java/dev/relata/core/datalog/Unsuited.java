package dev.relata.core.datalog;

/** The rules, or this call of them, are better left to the search. It is never seen outside the engine. */
public final class Unsuited extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** The reason is for whoever debugs the engine. */
    public Unsuited(String reason) {
        super(reason, null, false, false);
    }
}
