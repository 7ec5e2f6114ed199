package dev.relata.adt.theory.analysis;

/** Bounds the work on one group of operations. It counts steps, so that a verdict is the same on every machine. */
final class Effort {
    private static final int MOST_STEPS = 3_000_000;

    private int steps;

    /** Ends the work: nothing has been shown. */
    static final class Spent extends RuntimeException {
        private static final long serialVersionUID = 1;

        Spent() {
            super(null, null, false, false);
        }
    }

    void step() {
        if (++steps > MOST_STEPS) {
            throw new Spent();
        }
    }
}
