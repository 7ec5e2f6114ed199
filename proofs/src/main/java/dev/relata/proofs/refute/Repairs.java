package dev.relata.proofs.refute;

import dev.relata.adt.theory.ValueParts;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** Makes a valid case of a changed one: it forgets some parts, and has the random search draw them from the premises. */
final class Repairs {
    private static final long STEPS_PER_PART = 400;

    private final Trials trials;
    private final SplittableRandom random;
    private final Map<Forgetting, Long> spent = new EnumMap<>(Forgetting.class);

    private long total;

    /** What is drawn anew. */
    private enum Forgetting {
        /** The keys of a tree, its heights, an address. */
        NUMBERS,
        /** The values that were not changed: a term's type, or a program that must look like another. */
        OTHER_VALUES,
        /** Any one part of the case as it was. */
        ONE_PART
    }

    Repairs(Trials trials, SplittableRandom random) {
        this.trials = trials;
        this.random = random;
    }

    long spent() {
        return total;
    }

    /** The changed values, with those that follow from them found anew; null if a short search finds none. */
    @Nullable
    List<Term<?>> following(ValueParts valid, List<Term<?>> changed) {
        List<Term<?>> partial = withoutUnchanged(valid.values(), changed);
        // A value that is larger than all before it is not likely to follow from them, as a term does not from its
        // scope.
        for (int i = 0, root = 0, largest = 0;
                i < partial.size();
                root += valid.get(root).size(), i++) {
            if (partial.get(i) instanceof Var
                    && i + 1 < partial.size()
                    && valid.get(root).size() > largest) {
                partial.set(i, changed.get(i));
            }
            largest = Math.max(largest, valid.get(root).size());
        }
        List<Term<?>> found =
                fill(trials.widened(partial), Forgetting.OTHER_VALUES, STEPS_PER_PART * (10 + valid.count()) / 4);
        return found == null ? null : trials.inputsOf(found);
    }

    /** Null if a short search finds none. The ways of forgetting that apply get equal shares of the steps. */
    @Nullable
    List<Term<?>> of(ValueParts valid, List<Term<?>> changed) {
        List<Forgetting> ways = new ArrayList<>(List.of(Forgetting.values()));
        ways.sort(Comparator.comparingLong(way -> spent.getOrDefault(way, 0L)));
        for (Forgetting way : ways) {
            List<Term<?>> partial =
                    switch (way) {
                        case NUMBERS -> withoutNumbers(new ValueParts(changed, trials.inputSorts));
                        case OTHER_VALUES -> withoutUnchanged(valid.values(), changed);
                        case ONE_PART -> withoutPart(valid, random.nextInt(valid.count()));
                    };
            if (!Terms.list(partial).isGround()) {
                long before = trials.work.spent();
                List<Term<?>> found = fill(trials.widened(partial), way, STEPS_PER_PART * (10 + valid.count()));
                total += trials.work.spent() - before;
                spent.merge(way, trials.work.spent() - before, Long::sum);
                return found == null ? null : trials.inputsOf(found);
            }
        }
        return null;
    }

    /** Most changes cannot be repaired. The ordinary search sees that at once, where the random one tries again and again. */
    private @Nullable List<Term<?>> fill(List<Term<?>> partial, Forgetting way, long steps) {
        if (way != Forgetting.ONE_PART) {
            List<Term<?>> first = trials.work.first(() -> trials.premises.solve(partial), steps);
            if (first == null || random.nextInt(4) < (way == Forgetting.NUMBERS ? 2 : 3)) {
                return first;
            }
        }
        return trials.work.first(() -> trials.premises.solve(partial).random(random.nextLong()), steps);
    }

    private static List<Term<?>> withoutNumbers(ValueParts parts) {
        Map<Integer, Term<?>> unknowns = new HashMap<>();
        for (int i = 0; i < parts.count(); i++) {
            if (parts.get(i).sort.isNumeric() && parts.mayBeUnknown(i)) {
                unknowns.put(i, Var.named("number"));
            }
        }
        return parts.with(unknowns);
    }

    /** Later values tend to follow from earlier ones, so those before the change mostly stay. */
    private List<Term<?>> withoutUnchanged(List<Term<?>> valid, List<Term<?>> changed) {
        boolean forgets = random.nextInt(8) == 0;
        List<Term<?>> partial = new ArrayList<>();
        for (int i = 0; i < valid.size(); i++) {
            boolean isChanged = changed.get(i) != valid.get(i);
            partial.add(forgets && !isChanged ? Var.named("value") : changed.get(i));
            forgets |= isChanged;
        }
        return partial;
    }

    private static List<Term<?>> withoutPart(ValueParts parts, int start) {
        int place = start;
        while (!parts.mayBeUnknown(place)) {
            place = parts.get(place).parent;
        }
        return parts.with(Map.of(place, Var.named("part")));
    }
}
