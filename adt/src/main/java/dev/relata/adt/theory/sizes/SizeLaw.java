package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.sizes.Scale.Dimension;
import dev.relata.core.term.Functor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What holds of the sizes in every call of an operation that has a value: they lie in one of a few convex regions.
 * {@code take(n, xs)} has two, one where the result is as long as {@code n}, and one where it is as long as {@code xs}.
 *
 * @param hull inequalities that hold in all the regions
 * @param hulls stronger ones, by the generator of the result
 */
record SizeLaw(
        List<Dimension> dimensions,
        Map<Origin, List<long[]>> regions,
        List<long[]> hull,
        Map<Functor, List<long[]>> hulls) {
    /** No inequality with a larger factor is kept. Those come of growth that is not linear, and seldom last. */
    private static final int LARGEST_FACTOR = 32;

    /**
     * Tells one region's calls from another's.
     *
     * @param head the generator of their result, if that is known and measured field by field
     * @param base which equation ends their recursion, roughly
     */
    record Origin(@Nullable Functor head, int base) {
        boolean admits(@Nullable Functor other) {
            return head == null || other == null || head.equals(other);
        }
    }

    /** The regions are given by inequalities over a constant and the dimensions, as {@link Cone} has them. */
    static SizeLaw of(List<Dimension> dimensions, Map<Origin, List<long[]>> regions, Allowance allowance) {
        int width = dimensions.size() + 1;
        Map<Origin, List<long[]>> points = new LinkedHashMap<>();
        regions.forEach((origin, region) -> points.put(origin, Cone.points(region, width, allowance)));
        Map<Functor, List<long[]>> hulls = new HashMap<>();
        for (Origin origin : regions.keySet()) {
            if (origin.head != null) {
                hulls.computeIfAbsent(origin.head, head -> hull(points, head, width, allowance));
            }
        }
        return new SizeLaw(dimensions, regions, hull(points, null, width, allowance), hulls);
    }

    private static List<long[]> hull(
            Map<Origin, List<long[]>> points, @Nullable Functor head, int width, Allowance allowance) {
        List<long[]> all = new ArrayList<>();
        points.forEach((origin, own) -> all.addAll(origin.admits(head) ? own : List.of()));
        return faces(all, width, allowance);
    }

    /** Inequalities that all the integers among some points and directions meet. */
    static List<long[]> faces(List<long[]> points, int width, Allowance allowance) {
        List<long[]> faces = new ArrayList<>();
        for (long[] face : points.isEmpty() ? points : Cone.dual(points, width, allowance)) {
            Cone.reduce(face, 1);
            long largest = 0;
            for (int i = 1; i < width; i++) {
                largest = Math.max(largest, Math.abs(face[i]));
            }
            if (largest > 0 && largest <= LARGEST_FACTOR) {
                faces.add(face);
            }
        }
        return faces;
    }

    /** Whether the hull has an equation for the result's first size, so that the regions have little to add. */
    boolean fixesResult(@Nullable Functor head) {
        for (long[] one : given(head)) {
            long[] opposite = Cone.negated(one);
            if (one[1] > 0 && given(head).stream().anyMatch(other -> Arrays.equals(other, opposite))) {
                return true;
            }
        }
        return false;
    }

    /** What holds whenever the result has this generator, or any if it is null. */
    List<long[]> given(@Nullable Functor head) {
        return head == null ? hull : hulls.getOrDefault(head, hull);
    }
}
