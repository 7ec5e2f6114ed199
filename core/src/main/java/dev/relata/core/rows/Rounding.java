package dev.relata.core.rows;

/** Rounds counts of rows to figures of a byte. Plans know only those, so data that changes a little keeps its plans. */
public enum Rounding {
    TO_POWERS_OF_TWO(1, 1.4),
    TO_POWERS_OF_FOUR(2, 2);

    private final int bits;

    /** About the root of the base, so that a count goes to the nearest power. */
    private final double halfStep;

    Rounding(int bits, double halfStep) {
        this.bits = bits;
        this.halfStep = halfStep;
    }

    /** The exponent of the power that is nearest to a count. */
    public byte figureOf(double count) {
        return (byte) (Math.max(0, Math.getExponent(count * halfStep)) / bits);
    }

    /** The count that a figure stands for. */
    public double countOf(byte figure) {
        return Math.scalb(1.0, bits * figure);
    }
}
