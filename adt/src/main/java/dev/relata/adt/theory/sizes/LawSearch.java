package dev.relata.adt.theory.sizes;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.sizes.Scale.Dimension;
import dev.relata.adt.theory.sizes.SizeClause.Premise;
import dev.relata.adt.theory.sizes.SizeLaw.Origin;
import dev.relata.core.term.Functor;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the laws of callees that call each other, on one scale. Each round takes the laws so far for the recursive calls,
 * and works out the sizes that the paths can then have. The first rounds guess the faces of what they find, and every
 * round drops the guesses that it finds broken. After a round that changes nothing, the laws follow from themselves at
 * the recursive calls. That is an induction on the evaluation, so they hold of each call that has a value, whether or
 * not the others end.
 */
final class LawSearch {
    private static final long WORK = 6_000_000;

    /** How often a region gets new guesses. After that it only loses them, so the rounds end. */
    private static final int GUESSING_ROUNDS = 5;

    /** A path is taken once for each choice of its callees' regions, up to so many. Further callees give their hulls. */
    private static final int MOST_CHOICES = 16;

    /** Equations without recursion get regions of their own up to this number, and the rest share the last. */
    private static final int BASES = 2;

    /** The base of a call whose recursion branches. */
    private static final int MIXED = BASES;

    private record Region(Callee callee, Origin origin) {}

    /** Some of a path's calls, with what is assumed of them. */
    private record Choice(
            List<long[]> inequalities, @Nullable Functor head, int base, int recursions) {}

    private final Allowance allowance = new Allowance(WORK);
    private final Function<Callee, @Nullable SizeLaw> settled;
    private final boolean hasBases;
    private final Map<Callee, List<SizeClause>> clauses = new LinkedHashMap<>();
    private final Map<Callee, SizeLaw> laws = new HashMap<>();
    private final Map<Region, Integer> guessed = new HashMap<>();

    private LawSearch(Function<Callee, @Nullable SizeLaw> settled, boolean hasBases) {
        this.settled = settled;
        this.hasBases = hasBases;
    }

    /** The laws of those members that get one. {@code settled} gives those of callees outside the group. */
    static Map<Callee, SizeLaw> find(
            Map<Callee, PathFinder> group, Scale scale, Function<Callee, @Nullable SizeLaw> settled) {
        for (boolean hasBases : new boolean[] {true, false}) {
            try {
                return new LawSearch(settled, hasBases).search(group, scale);
            } catch (Allowance.Exceeded | ArithmeticException tooHard) {
                // Fewer regions take less work, and no law at all is true too.
            }
        }
        return Map.of();
    }

    private Map<Callee, SizeLaw> search(Map<Callee, PathFinder> group, Scale scale) {
        group.forEach((callee, finder) -> {
            List<Dimension> dimensions = scale.dimensions(callee.sorts());
            if (!dimensions.isEmpty()) {
                laws.put(callee, SizeLaw.of(dimensions, Map.of(), allowance));
                clauses.put(
                        callee,
                        finder.endings.stream()
                                .map(ending -> new SizeClause(finder, ending, dimensions, scale, allowance))
                                .toList());
            }
        });
        while (true) {
            Map<Callee, SizeLaw> revised = new HashMap<>();
            for (Callee callee : clauses.keySet()) {
                revise(callee, revised);
            }
            if (revised.isEmpty()) {
                break;
            }
            laws.putAll(revised);
        }
        // One that never gives a value is more likely a mistake than a definition, and is left to the search's limits.
        laws.values().removeIf(law -> law.regions().isEmpty());
        return laws;
    }

    private void revise(Callee callee, Map<Callee, SizeLaw> revised) {
        SizeLaw law = requireNonNull(laws.get(callee));
        Map<Origin, List<long[]>> regions = new LinkedHashMap<>(law.regions());
        boolean hasChanged = false;
        for (Map.Entry<Origin, List<long[]>> found : outcomes(callee, law).entrySet()) {
            List<long[]> points = found.getValue();
            List<long[]> kept = new ArrayList<>(regions.getOrDefault(found.getKey(), List.of()));
            if (kept.removeIf(guess -> !holds(guess, points)) || !regions.containsKey(found.getKey())) {
                if (guessed.merge(new Region(callee, found.getKey()), 1, Integer::sum) <= GUESSING_ROUNDS) {
                    guesses(points, law.dimensions()).forEach(guess -> addNew(guess, kept));
                }
                regions.put(found.getKey(), kept);
                hasChanged = true;
            }
        }
        if (hasChanged) {
            revised.put(callee, SizeLaw.of(law.dimensions(), regions, allowance));
        }
    }

    /** The points and directions that span the sizes of each region's calls, if the laws so far hold of their callees. */
    private Map<Origin, List<long[]>> outcomes(Callee callee, SizeLaw law) {
        boolean hasHeads = law.dimensions().get(0).measure() instanceof Measure.OfField;
        Map<Origin, List<long[]>> outcomes = new LinkedHashMap<>();
        int bases = 0;
        for (SizeClause clause : requireNonNull(clauses.get(callee))) {
            List<Choice> choices = List.of(new Choice(clause.facts, clause.head, Math.min(bases, BASES - 1), 0));
            for (Premise premise : clause.premises) {
                choices = assume(clause, premise, choices);
            }
            boolean isBase = false;
            for (Choice choice : choices) {
                Origin origin = new Origin(hasHeads ? choice.head : null, hasBases ? choice.base : MIXED);
                for (long[] point : clause.outcomes(choice.inequalities)) {
                    addNew(point, outcomes.computeIfAbsent(origin, unused -> new ArrayList<>()));
                    isBase = choice.recursions == 0;
                }
            }
            bases += isBase ? 1 : 0;
        }
        return outcomes;
    }

    private boolean recurses(Premise premise) {
        return laws.containsKey(premise.callee());
    }

    private List<Choice> assume(SizeClause clause, Premise premise, List<Choice> choices) {
        boolean recurses = recurses(premise);
        SizeLaw law = recurses ? laws.get(premise.callee()) : settled.apply(premise.callee());
        if (law == null) {
            return choices;
        }
        Map<Origin, List<long[]>> regions = new LinkedHashMap<>(law.regions());
        regions.keySet().removeIf(origin -> !origin.admits(premise.head()));
        // A recursion that does not branch keeps to its region, even while the regions look alike.
        boolean isOnlyRecursion =
                recurses && clause.premises.stream().filter(this::recurses).count() == 1;
        boolean areTooMany = regions.size() * choices.size() > (hasBases ? MOST_CHOICES : 2);
        if (regions.size() > 1 && (areTooMany || (!isOnlyRecursion && law.fixesResult(premise.head())))) {
            regions = Map.of(new Origin(premise.head(), MIXED), law.given(premise.head()));
        }
        List<Choice> longer = new ArrayList<>();
        for (Choice choice : choices) {
            regions.forEach((origin, region) -> {
                List<long[]> inequalities = new ArrayList<>(choice.inequalities);
                region.forEach(inequality -> inequalities.add(clause.about(premise, inequality)));
                allowance.spend((long) region.size() * clause.width);
                longer.add(new Choice(
                        inequalities,
                        choice.head == null && premise.isResult() ? origin.head() : choice.head,
                        !recurses ? choice.base : choice.recursions == 0 ? origin.base() : MIXED,
                        choice.recursions + (recurses ? 1 : 0)));
            });
        }
        return longer;
    }

    /** Whether all the integers that the points span meet an inequality. An integer above -1 is not negative. */
    private static boolean holds(long[] inequality, List<long[]> points) {
        for (long[] point : points) {
            if (Cone.dot(inequality, point) < Math.min(0, 1 - point[0])) {
                return false;
            }
        }
        return true;
    }

    /**
     * The faces of the points. While those span few dimensions, their faces can be written in many ways, of which few
     * last. So the likeliest are guessed as well: a least size for the result, by itself and beyond each argument's.
     */
    private List<long[]> guesses(List<long[]> points, List<Dimension> dimensions) {
        int width = dimensions.size() + 1;
        List<long[]> guesses = SizeLaw.faces(points, width, allowance);
        int result = dimensions.get(0).position();
        for (int i = 1; i < width && dimensions.get(i - 1).position() == result; i++) {
            for (int j = 0; j < width; j++) {
                if (j == 0 || dimensions.get(j - 1).position() != result) {
                    long[] guess = Cone.unit(width, i);
                    guess[j] = -1;
                    if (fitConstant(guess, points)) {
                        guesses.add(guess);
                    }
                }
            }
        }
        return guesses;
    }

    /** Gives an inequality the least constant with which it holds; false if there is none. */
    private static boolean fitConstant(long[] inequality, List<long[]> points) {
        inequality[0] = 0;
        long least = Long.MIN_VALUE;
        for (long[] point : points) {
            least = point[0] == 0 ? least : Math.max(least, Math.floorDiv(-Cone.dot(inequality, point), point[0]));
        }
        inequality[0] = least;
        return holds(inequality, points);
    }

    private void addNew(long[] vector, List<long[]> vectors) {
        allowance.spend(vectors.size());
        for (long[] other : vectors) {
            if (Arrays.equals(vector, other)) {
                return;
            }
        }
        vectors.add(vector);
    }
}
