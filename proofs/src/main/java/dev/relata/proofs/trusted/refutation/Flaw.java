package dev.relata.proofs.trusted.refutation;

/** A step of a refutation does not hold. */
public final class Flaw extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    Flaw(String message) {
        super(message);
    }
}
