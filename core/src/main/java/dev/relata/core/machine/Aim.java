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

    /** Each choice looks at all that is still unknown, so a draw of a larger shape would take seconds. */
    private static final long LARGEST_SHAPE = 5000;

    private static final int BANDS = 8;
    private static final int LITTLE_FUEL = 3;
    /** Below it, the least value may be larger than the aim whatever the fuel. */
    private static final int LEAST_SIZE_LEARNT = 4;

    /** Even sizes whose shapes have all been seen get this weight, beside 1 for those that always give a new one. */
    private static final double LEAST_WEIGHT = 0.02;

    private final SplittableRandom random;
    /** For each band of sizes, about how often its latest draws gave a new shape. */
    private final double[] novelty = new double[BANDS];

    /** For each band, since the size of a search tree grows faster than its nodes. */
    private final double[] fuelPerGenerator = new double[BANDS];

    private long bound;
    private long largestUnbounded = USUAL_SIZE;
    private long lessons;
    private boolean hasNumbers;
    private boolean seeksNewShape;
    /** About how many choices a draw that gives an answer makes. */
    private double usualChoices;
    /** How often fuel is split about evenly, as a balanced tree needs it to be: one long branch would force all others to be as long. */
    private double evenness = 0.3;

    // Of the present draw.
    private int band;
    private boolean isEven;
    private double fraction;
    private double numbersPart;
    private int overshoots;
    private long range;
    private long leastRange;
    private int mostBurnt;

    Aim(SplittableRandom random, long bound) {
        this.random = random;
        this.bound = bound;
        Arrays.fill(novelty, 1);
        Arrays.fill(fuelPerGenerator, 0.25);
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
        for (int i = 0; i < BANDS; i++) {
            total += weightOf(i);
        }
        double point = random.nextDouble() * total;
        for (band = 0; band < BANDS - 1 && point >= weightOf(band); band++) {
            point -= weightOf(band);
        }
        fraction = (band + random.nextDouble()) / BANDS;
        double part = random.nextDouble();
        numbersPart = part * part * (seeksNewShape ? 0.2 : 0.8);
        overshoots = 0;
        isEven = random.nextDouble() < evenness;
        range = 0;
        leastRange = 0;
        mostBurnt = 0;
    }

    private double weightOf(int someBand) {
        return LEAST_WEIGHT + novelty[someBand];
    }

    private double size() {
        return fraction * Math.min(LARGEST_SHAPE, largest());
    }

    private long largest() {
        return isBounded() ? bound : largestUnbounded;
    }

    /** The size without the numbers' magnitudes. */
    private double shapeSize() {
        return size() * (hasNumbers ? 1 - numbersPart : 1);
    }

    boolean isEven() {
        return isEven;
    }

    int fuel() {
        return (int) Math.round(shapeSize() * fuelPerGenerator[band]);
    }

    /** How far from its least magnitude each of so many numbers may be drawn. Without a shape, they have all the size to themselves. */
    public long rangeOfNumbers(int count, boolean hasShape) {
        hasNumbers = true;
        range = range > 0
                ? range
                : 2
                        + (long)
                                (hasShape
                                        ? 2 * size() * numbersPart / count
                                        : fraction * Math.min(largest(), Long.MAX_VALUE / 8));
        return Math.max(range, leastRange);
    }

    /** Has the draw's numbers range over at least so many values, as the elements of a set must. */
    public void spreadNumbersOver(long values) {
        leastRange = Math.max(leastRange, values);
    }

    /** Notes that a branch of the draw has passed a bound on size. */
    public void overshot() {
        overshoots++;
    }

    public int overshoots() {
        return overshoots;
    }

    /** Learns from a draw that gave an answer, whose size is given with its numbers' magnitudes and without. */
    public void hit(long size, long shapeSize, boolean isNewShape, long choices) {
        usualChoices = usualChoices == 0 ? choices : usualChoices + (choices - usualChoices) / 16;
        novelty[band] += ((isNewShape ? 1 : 0) - novelty[band]) / 16;
        seeksNewShape = !isNewShape && findsNewShapes();
        if (mostBurnt > 2 * size + LEAST_SIZE_LEARNT) {
            // The fuel went into a derivation that does not show in the answer, as a long path between two nodes does
            // not.
            adjust(-1);
        } else if (shapeSize() > LEAST_SIZE_LEARNT) {
            adjust(Math.max(-1, 1 - Math.max(size / size(), shapeSize / shapeSize())));
        }
    }

    /** Learns from a draw that gave none, and the more the dearer it was. */
    public void missed(long choices) {
        novelty[band] -= novelty[band] / 32;
        if (overshoots == 0 && fuel() <= LITTLE_FUEL) {
            // The goal may have no answer that is so small.
            adjust(1);
        } else if (overshoots > 0 || mostBurnt > fuel() + 1) {
            adjust(-Math.min(2, (choices + 1) / (4 * usualChoices + 1)));
            evenness += isEven ? (0.1 - evenness) / 16 : (0.9 - evenness) / 8;
        }
    }

    /** Whether the last answer only repeated a shape, although new ones still come at some size. */
    public boolean seeksNewShape() {
        return seeksNewShape;
    }

    void noteBurnt(int fuel) {
        mostBurnt = Math.max(mostBurnt, fuel);
    }

    private boolean findsNewShapes() {
        for (double each : novelty) {
            if (each > 0.15) {
                return true;
            }
        }
        return false;
    }

    /** Learns from a draw that repeated an answer: the small ones may be running out. */
    public void repeated() {
        largestUnbounded++;
    }

    /** The first lessons count most. Other bands learn from it too, the less the further they are. */
    private void adjust(double error) {
        double rate = Math.max(1.0 / 16, 2.0 / (5 + lessons++));
        for (int i = 0; i < BANDS; i++) {
            double changed = fuelPerGenerator[i] * (1 + rate * error / (1 + Math.abs(i - band)));
            fuelPerGenerator[i] = Math.max(0.02, Math.min(2, changed));
        }
    }
}
