package dev.relata.adt.theory.analysis;

import io.vavr.collection.Queue;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;

/**
 * Shows that facts about integers cannot all hold, by trying the cases of each disjunction and by Fourier-Motzkin
 * elimination. Whatever is derived keeps its reasons, a bit for each choice of a case that it rests on. So a
 * contradiction that does not rest on a choice settles that choice's other cases too.
 */
final class Contradiction {
    private static final long NOT_FOUND = -1;
    private static final int MOST_CHOICES = Long.SIZE - 2;
    private static final int MOST_STEPS = 30_000;
    private static final int DEEPEST = 8;

    private record Given(SizeFact fact, long reasons, int depth) {}

    /** That the sum is not negative. */
    private record Inequation(SizeSum sum, long reasons) {
        BigInteger lastFactor() {
            return sum.factors().lastEntry().getValue();
        }

        boolean implies(Inequation other) {
            return sum.constant().compareTo(other.sum.constant()) <= 0
                    && sum.factors().equals(other.sum.factors());
        }
    }

    private final IntFunction<SizeFact> aboutUnknown;
    private final Effort effort;

    /** By their last unknown. */
    private final Map<Integer, List<Inequation>> inequations = new HashMap<>();

    /** Two of those that together fix it. */
    private final Map<Integer, List<Inequation>> equations = new HashMap<>();

    /** The unknowns and the deferred facts that the current case has met. */
    private final Set<Object> met = new HashSet<>();

    private final Deque<Runnable> undoings = new ArrayDeque<>();
    private int steps;

    private Contradiction(IntFunction<SizeFact> aboutUnknown, Effort effort) {
        this.aboutUnknown = aboutUnknown;
        this.effort = effort;
    }

    /** What is known about an unknown is asked for only in the cases that mention it. False means not shown. */
    static boolean follows(SizeFact fact, IntFunction<SizeFact> aboutUnknown, Effort effort) {
        return new Contradiction(aboutUnknown, effort).find(new Given(fact, 0, 0), Queue.empty(), 0) != NOT_FOUND;
    }

    private boolean mayGoOn() {
        effort.step();
        return ++steps < MOST_STEPS;
    }

    /** Gives the reasons of a contradiction. */
    private long find(Given first, Queue<Given> earlierDisjunctions, int choices) {
        Queue<Given> disjunctions = earlierDisjunctions;
        Deque<Given> unread = new ArrayDeque<>(List.of(first));
        while (!unread.isEmpty() && mayGoOn()) {
            Given next = unread.remove();
            if (next.fact instanceof SizeFact.AllOf all) {
                all.parts().forEach(part -> unread.add(new Given(part, next.reasons, next.depth)));
            } else if (next.fact instanceof SizeFact.Deferred deferred) {
                if (next.depth + deferred.depth() <= DEEPEST && isNew(deferred.key())) {
                    unread.add(new Given(deferred.meaning().get(), next.reasons, next.depth + deferred.depth()));
                }
            } else if (next.fact instanceof SizeFact.NotNegative bound) {
                long reasons = add(new Inequation(bound.sum(), next.reasons));
                if (reasons != NOT_FOUND) {
                    return reasons;
                }
                bound.sum().factors().keySet().stream()
                        .filter(this::isNew)
                        .forEach(unknown ->
                                unread.add(new Given(aboutUnknown.apply(unknown), next.reasons, next.depth)));
            } else if (((SizeFact.OneOf) next.fact).parts().isEmpty()) {
                return next.reasons;
            } else {
                disjunctions = disjunctions.enqueue(next);
            }
        }
        return disjunctions.isEmpty() || choices == MOST_CHOICES || !mayGoOn()
                ? NOT_FOUND
                : findInEachCase(disjunctions.head(), disjunctions.tail(), choices);
    }

    private long findInEachCase(Given disjunction, Queue<Given> others, int choices) {
        long choice = 1L << choices;
        long all = disjunction.reasons;
        for (SizeFact each : ((SizeFact.OneOf) disjunction.fact).parts()) {
            int before = undoings.size();
            long reasons = find(new Given(each, disjunction.reasons | choice, disjunction.depth), others, choices + 1);
            while (undoings.size() > before) {
                undoings.pop().run();
            }
            if (reasons == NOT_FOUND || (reasons & choice) == 0) {
                return reasons;
            }
            all |= reasons & ~choice;
        }
        return all;
    }

    private boolean isNew(Object key) {
        boolean isNew = met.add(key);
        if (isNew) {
            undoings.push(() -> met.remove(key));
        }
        return isNew;
    }

    /** Gives the reasons of a contradiction. */
    private long add(Inequation first) {
        Deque<Inequation> derived = new ArrayDeque<>(List.of(first));
        while (!derived.isEmpty() && mayGoOn()) {
            Inequation next = derived.remove();
            if (!next.sum.factors().isEmpty()) {
                eliminate(new Inequation(next.sum.reduced(), next.reasons), derived);
            } else if (next.sum.constant().signum() < 0) {
                return next.reasons;
            }
        }
        return NOT_FOUND;
    }

    /** Derives what follows without its last unknown. Where an equation fixes that unknown, the equation is enough. */
    private void eliminate(Inequation added, Deque<Inequation> derived) {
        int last = added.sum.factors().lastKey();
        List<Inequation> known = inequations.computeIfAbsent(last, unused -> new ArrayList<>());
        List<Inequation> equation = equations.get(last);
        if (known.stream().anyMatch(other -> other.implies(added))) {
            return;
        }
        for (Inequation other : equation == null ? known : equation) {
            if (other.lastFactor().signum() != added.lastFactor().signum() && mayGoOn()) {
                SizeSum sum = added.sum
                        .times(other.lastFactor().abs())
                        .plus(added.lastFactor().abs(), other.sum);
                derived.add(new Inequation(sum, added.reasons | other.reasons));
                if (sum.equals(SizeSum.ZERO) && equations.putIfAbsent(last, List.of(added, other)) == null) {
                    undoings.push(() -> equations.remove(last));
                }
            }
        }
        known.add(added);
        undoings.push(() -> known.remove(known.size() - 1));
    }
}
