package dev.relata.proofs.trusted.refutation;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A step of a derivation or of a refutation does not hold. */
public final class Flaw extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    public Flaw(String message) {
        super(message);
    }

    /** Refuses the step unless the condition holds. */
    public static void require(boolean condition) {
        if (!condition) {
            throw new Flaw("the rule does not apply");
        }
    }

    /** Refuses the step unless there is a value. */
    public static <T> T required(@Nullable T value) {
        require(value != null);
        return requireNonNull(value);
    }

    /** It is an answer, and a search for a derivation gets many, so it records no stack. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
