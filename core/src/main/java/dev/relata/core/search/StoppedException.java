package dev.relata.core.search;

/** The budget ran out before a question that needs a yes, a no or a value was settled. */
public final class StoppedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final StopReason reason;

    /** An exception for this reason. */
    public StoppedException(StopReason reason) {
        super(reason.description());
        this.reason = reason;
    }

    /** What ran out. */
    public StopReason reason() {
        return reason;
    }
}
