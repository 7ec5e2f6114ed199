package dev.relata.adt.theory.sizes;

/** Bounds one attempt at a law. It counts work and not time, so that a law is the same on every machine. */
final class Allowance {
    private long left;

    Allowance(long work) {
        this.left = work;
    }

    /** Ends the attempt: nothing has been shown. */
    static final class Exceeded extends RuntimeException {
        private static final long serialVersionUID = 1;

        Exceeded() {
            super(null, null, false, false);
        }
    }

    void spend(long work) {
        left -= work;
        if (left < 0) {
            throw new Exceeded();
        }
    }
}
