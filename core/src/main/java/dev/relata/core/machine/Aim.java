package dev.relata.core.machine;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The size that each random draw aims at, and the fuel that should get it there. How large an answer some fuel makes depends on
 * the goal, so that is learnt from the draws so far.
 */
public final class Aim {
    /** No bound on size. */
    public static final long ANY_SIZE = Long.MAX_VALUE;

    private static final long USUAL_SIZE = 60;
    private static final long LARGEST_SIZE = 1 << 20;
    private static final int BANDS = 8;

    /** Even sizes whose shapes have all been seen get this weight, beside 1 for those that always give a new one. */
    private static final double LEAST_WEIGHT = 0.03;

    private final SplittableRandom random;
    /** For each band of sizes, about how often its latest draws gave a new shape. */
    private final double[] novelty = new double[BANDS];

    private long bound;
    private long largestUnbounded = USUAL_SIZE;
    private double fuelPerGenerator = 0.25;
    private boolean hasNumbers;

    // Of the present draw.
    private int band;
    private double fraction;
    private double numbersPart;
    private int overshoots;

    Aim(SplittableRandom random, long bound) {
        this.random = random;
        this.bound = bound;
        Arrays.fill(novelty, 1);
    }

    /** Takes note of a bound that the goal itself puts on a variable. */
    public void noteBound(long size) {
        bound = bound == ANY_SIZE ? size : bound;
    }

    public boolean isBounded() {
        return bound != ANY_SIZE;
    }

    void next() {
        double total = 0;
        for (double each : novelty) {
            total += LEAST_WEIGHT + each;
        }
        double point = random.nextDouble() * total;
        for (band = 0; band < BANDS - 1 && point >= LEAST_WEIGHT + novelty[band]; band++) {
            point -= LEAST_WEIGHT + novelty[band];
        }
        fraction = (band + random.nextDouble()) / BANDS;
        numbersPart = 0.8 * Math.pow(random.nextDouble(), 2);
        overshoots = 0;
    }

    private double size() {
        return fraction * Math.min(LARGEST_SIZE, isBounded() ? bound : largestUnbounded);
    }

    /** The size without the numbers' magnitudes. */
    private double shapeSize() {
        return size() * (hasNumbers ? 1 - numbersPart : 1);
    }

    int fuel() {
        return (int) Math.round(shapeSize() * fuelPerGenerator);
    }

    /** How far from its least magnitude each of so many numbers may be drawn. Without a shape, they have all the size to themselves. */
    public long rangeOfNumbers(int count, boolean hasShape) {
        hasNumbers = true;
        return 2 + (long) (hasShape ? 2 * size() * numbersPart / count : size());
    }

    /** Notes that a branch of the draw has passed a bound on size. */
    public void overshot() {
        overshoots++;
    }

    public int overshoots() {
        return overshoots;
    }

    /** Learns from a draw that gave an answer, whose size without its numbers' magnitudes is given. */
    public void hit(long shapeSize, boolean isNewShape) {
        novelty[band] += ((isNewShape ? 1 : 0) - novelty[band]) / 8;
        if (fuel() > 1) {
            adjust(Math.max(-1, Math.min(1, 1 - shapeSize / shapeSize())) / 16);
        }
    }

    /** Learns from a draw that gave none. */
    public void missed() {
        if (overshoots > 0) {
            adjust(-1.0 / 16);
        }
    }

    /** Learns from a draw that repeated an answer: the small ones may be running out. */
    public void repeated() {
        largestUnbounded++;
    }

    private void adjust(double change) {
        fuelPerGenerator = Math.max(0.02, Math.min(2, fuelPerGenerator * (1 + change)));
    }
}
