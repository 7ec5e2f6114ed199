package dev.relata.proofs.kernel;

/** A derivation does not derive anything. */
public final class RejectedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    /** With the reason. */
    public RejectedException(String message) {
        super(message);
    }
}
