package dev.relata.proofs.refute;

import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.ValueParts;
import dev.relata.adt.theory.ValueParts.Part;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Valid cases that are worth varying: for each thing that a test has been seen to do, a small case that does it. Such a feature is
 * that one branch of an equation follows another, about so many times, in a certain premise or in the conclusion, of a test that
 * ends in a certain way. What a search does cannot be watched, so there the generators of the case stand in for branches.
 */
final class Corpus implements Consumer<Object> {
    private static final int PAIRS = 1 << 13;
    private static final int BUCKETS = 8;
    private static final int MOST_PARTS = 400;
    private static final int FURTHEST_NAME = 4;
    private static final int RIVALS = 3;

    private final Map<Object, Integer> branches = new IdentityHashMap<>();
    private final @Nullable Feature[] byKey = new Feature[PAIRS * BUCKETS];
    private final List<Feature> features = new ArrayList<>();

    // What the latest test has done.
    private final int[] counts = new int[PAIRS];
    private final int[] met = new int[PAIRS];
    private int metCount;
    private int previous;
    private int stage;

    private static final class Feature {
        ValueParts smallest;

        /** The latest that is not much larger, so that the corpus drifts. */
        ValueParts recent;

        /** How often it has been seen, and picked. */
        long wear;

        Feature(ValueParts first) {
            this.smallest = first;
            this.recent = first;
        }

        long cost() {
            return wear * smallest.count();
        }
    }

    /** The evaluation of a premise or of the conclusion begins; they count from 0. */
    void begin(int number) {
        for (; number == 0 && metCount > 0; metCount--) {
            counts[met[metCount - 1]] = 0;
        }
        stage = number;
        previous = 0;
    }

    /** A call has ended by this branch. */
    @Override
    public void accept(Object branch) {
        Integer known = branches.get(branch);
        if (known == null) {
            known = branches.size() + 1;
            branches.put(branch, known);
        }
        count(known);
    }

    private void count(int branch) {
        int pair = ((((previous * 509 + branch) * 31 + stage) * 0x9E3779B1) >>> 16) % PAIRS;
        if (counts[pair]++ == 0) {
            met[metCount++] = pair;
        }
        previous = branch;
    }

    /** Offers the case of the latest test. */
    void offer(ValueParts parts, boolean wasWatched) {
        int ending = previous;
        if (!wasWatched) {
            acceptShape(parts);
        }
        for (int i = 0; i < metCount && parts.count() <= MOST_PARTS; i++) {
            int key = (met[i] * BUCKETS
                            + Math.min(bucketOf(counts[met[i]]), wasWatched ? BUCKETS - 1 : 2)
                            + ending * 7919)
                    % byKey.length;
            Feature feature = byKey[key];
            if (feature == null) {
                feature = new Feature(parts);
                byKey[key] = feature;
                features.add(feature);
            }
            int least = feature.smallest.count();
            feature.wear++;
            feature.smallest = parts.count() <= least ? parts : feature.smallest;
            feature.recent = parts.count() <= least + least / 2 + 6 ? parts : feature.recent;
        }
    }

    /** A name counts by how many names ago it last occurred in its value, so a use of an outer binder differs from one of an inner. */
    private void acceptShape(ValueParts parts) {
        List<Term<?>> names = new ArrayList<>();
        for (int i = 0; i < parts.count(); ) {
            Part part = parts.get(i);
            boolean isName = part.sort.data == Prelude.STRING;
            if (part.parent == ValueParts.NONE) {
                names.clear();
                stage++;
            }
            if (isName) {
                int last = names.lastIndexOf(part.value);
                count(last < 0 ? -1 : -1 - Math.min(names.size() - last, FURTHEST_NAME));
                names.add(part.value);
            } else {
                accept(part.generator == null ? part.sort : part.generator);
            }
            i += isName ? part.size() : 1;
        }
    }

    /** 1, 2, 3, up to 7, up to 15, and so on. */
    private static int bucketOf(int count) {
        return count < 4 ? count - 1 : Integer.SIZE - Integer.numberOfLeadingZeros(count);
    }

    boolean isEmpty() {
        return features.isEmpty();
    }

    /** A case, more likely a small one that does something rare. */
    ValueParts pick(SplittableRandom random) {
        Feature best = features.get(random.nextInt(features.size()));
        for (int i = 1; i < RIVALS; i++) {
            Feature rival = features.get(random.nextInt(features.size()));
            best = rival.cost() < best.cost() ? rival : best;
        }
        best.wear++;
        return random.nextBoolean() ? best.recent : best.smallest;
    }
}
