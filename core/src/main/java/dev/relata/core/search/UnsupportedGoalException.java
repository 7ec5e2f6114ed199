package dev.relata.core.search;

/**
 * The engine refuses a goal whose answers it could not vouch for: a negation whose variables are never bound, say, or
 * a tabled answer with a constraint that no table can keep.
 */
public final class UnsupportedGoalException extends RuntimeException {
    private static final long serialVersionUID = 1;

    /** An exception with this explanation. */
    public UnsupportedGoalException(String message) {
        super(message);
    }
}
