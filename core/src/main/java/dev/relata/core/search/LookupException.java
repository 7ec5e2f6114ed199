package dev.relata.core.search;

/** A look-up in a user's store failed. The cause is what it threw. */
public final class LookupException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** For a look-up that is described by its call, such as {@code member(ann, _)}. */
    public LookupException(String call, Exception cause) {
        super("the look-up of " + call + " failed: " + cause, cause);
    }
}
