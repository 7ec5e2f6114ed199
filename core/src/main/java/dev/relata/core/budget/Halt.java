package dev.relata.core.budget;

import dev.relata.core.search.StopReason;
import org.jspecify.annotations.Nullable;

/** Unwinds a computation that must end now: its budget ran out, or one of the budget's callbacks threw. */
public final class Halt extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final StopReason reason;

    /** A halt for this reason. */
    public Halt(StopReason reason) {
        this(reason, null);
    }

    Halt(StopReason reason, @Nullable Throwable thrownByCallback) {
        super(null, thrownByCallback, false, false);
        this.reason = reason;
    }

    /** The reason to report; if a callback threw, this throws the same exception instead. */
    public StopReason reason() {
        Throwable cause = getCause();
        if (cause != null) {
            throw rethrow(cause);
        }
        return reason;
    }

    /** Throws a user's exception as it was thrown, checked or not. */
    @SuppressWarnings("unchecked")
    public static <X extends Throwable> RuntimeException rethrow(Throwable thrown) throws X {
        throw (X) thrown;
    }
}
