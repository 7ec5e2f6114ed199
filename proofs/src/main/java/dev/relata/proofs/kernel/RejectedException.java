package dev.relata.proofs.kernel;

/** A derivation does not derive anything. */
public final class RejectedException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    RejectedException(String message) {
        super(message);
    }
}
