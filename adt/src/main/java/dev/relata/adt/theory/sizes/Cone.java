package dev.relata.adt.theory.sizes;

import java.util.ArrayList;
import java.util.List;

/**
 * Turns the inequalities of a convex region into the points and directions that span it, and back, by the double
 * description method. A vector's first entry is an inequality's constant, or a point's denominator, which is 0 for a
 * direction. A point meets an inequality if their dot product is not negative. That is symmetric, so one method serves
 * both ways. An overflow throws an {@link ArithmeticException}.
 */
final class Cone {
    /** An edge, with a bit for each of the cuts so far whose plane it lies in. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared, never changed.
    private record Ray(long[] vector, long planes) {}

    private final Allowance allowance;

    /** With the rays, these span what the cuts so far leave. They lie in the planes of all those cuts. */
    private final List<long[]> lines = new ArrayList<>();

    private List<Ray> rays = new ArrayList<>();
    private int cuts;

    private Cone(int width, Allowance allowance) {
        this.allowance = allowance;
        for (int i = 0; i < width; i++) {
            lines.add(unit(width, i));
        }
    }

    /** Vectors whose sums, with factors that are not negative, are just those that meet all the given ones. */
    static List<long[]> dual(List<long[]> vectors, int width, Allowance allowance) {
        Cone cone = new Cone(width, allowance);
        vectors.forEach(cone::cut);
        List<long[]> spanning = new ArrayList<>();
        for (long[] line : cone.lines) {
            spanning.add(line);
            spanning.add(negated(line));
        }
        cone.rays.forEach(ray -> spanning.add(ray.vector));
        return spanning;
    }

    /** The points and directions that span the solutions of some inequalities; none if they have no solution. */
    static List<long[]> points(List<long[]> inequalities, int width, Allowance allowance) {
        List<long[]> all = new ArrayList<>(List.of(unit(width, 0)));
        all.addAll(inequalities);
        List<long[]> spanning = dual(all, width, allowance);
        for (long[] vector : spanning) {
            if (vector[0] > 0) {
                return spanning;
            }
        }
        return List.of();
    }

    private void cut(long[] plane) {
        allowance.spend((long) (lines.size() + rays.size()) * plane.length);
        for (int i = 0; i < lines.size(); i++) {
            if (dot(plane, lines.get(i)) != 0) {
                halve(lines.remove(i), plane);
                return;
            }
        }
        long[] sides = new long[rays.size()];
        boolean removesAny = false;
        for (int i = 0; i < sides.length; i++) {
            sides[i] = dot(plane, rays.get(i).vector);
            removesAny |= sides[i] < 0;
        }
        if (removesAny) {
            replaceOutside(sides, nextBit());
        }
    }

    /** A line that crosses the plane becomes a ray, and everything else slides along it into the plane. */
    private void halve(long[] line, long[] plane) {
        long[] inward = dot(plane, line) > 0 ? line : negated(line);
        long slope = dot(plane, inward);
        long bit = nextBit();
        lines.replaceAll(other -> combine(slope, other, -dot(plane, other), inward));
        rays.replaceAll(ray -> new Ray(combine(slope, ray.vector, -dot(plane, ray.vector), inward), ray.planes | bit));
        rays.add(new Ray(inward, bit - 1));
    }

    /** Each ray outside gives way to the rays in which the plane meets the faces between it and its neighbours inside. */
    private void replaceOutside(long[] sides, long bit) {
        List<Ray> kept = new ArrayList<>();
        for (int i = 0; i < sides.length; i++) {
            Ray inside = rays.get(i);
            if (sides[i] >= 0) {
                kept.add(sides[i] == 0 ? new Ray(inside.vector, inside.planes | bit) : inside);
            }
            for (int j = 0; j < sides.length && sides[i] > 0; j++) {
                Ray outside = rays.get(j);
                long shared = inside.planes & outside.planes;
                if (sides[j] < 0 && areOnlyTwoIn(shared)) {
                    kept.add(new Ray(combine(sides[i], outside.vector, -sides[j], inside.vector), shared | bit));
                }
            }
        }
        rays = kept;
    }

    private boolean areOnlyTwoIn(long planes) {
        allowance.spend(rays.size());
        int count = 0;
        for (int i = 0; i < rays.size() && count <= 2; i++) {
            count += (rays.get(i).planes & planes) == planes ? 1 : 0;
        }
        return count == 2;
    }

    private long nextBit() {
        if (cuts == Long.SIZE) {
            throw new Allowance.Exceeded();
        }
        return 1L << cuts++;
    }

    static long[] unit(int width, int index) {
        long[] vector = new long[width];
        vector[index] = 1;
        return vector;
    }

    static long[] negated(long[] vector) {
        return combine(-1, vector, 0, vector);
    }

    /** Never the least long, so that it can be negated. */
    static long dot(long[] a, long[] b) {
        long sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum = Math.addExact(sum, Math.multiplyExact(a[i], b[i]));
        }
        return -Math.negateExact(sum);
    }

    /** The sum of two multiples, without a common factor. */
    private static long[] combine(long times, long[] a, long otherTimes, long[] b) {
        long[] sum = new long[a.length];
        for (int i = 0; i < sum.length; i++) {
            sum[i] = Math.addExact(Math.multiplyExact(times, a[i]), Math.multiplyExact(otherTimes, b[i]));
        }
        return reduce(sum, 0);
    }

    /** Divides a vector, in place and rounding down, by the common factor of its entries from an index on. */
    static long[] reduce(long[] vector, int from) {
        long common = 0;
        for (int i = from; i < vector.length && common != 1; i++) {
            for (long other = Math.absExact(vector[i]); other != 0; ) {
                long rest = common % other;
                common = other;
                other = rest;
            }
        }
        for (int i = 0; i < vector.length && common > 1; i++) {
            vector[i] = Math.floorDiv(vector[i], common);
        }
        return vector;
    }
}
