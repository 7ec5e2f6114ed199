package dev.relata.proofs.refute;

import dev.relata.adt.theory.ValueParts;
import dev.relata.core.term.Term;
import dev.relata.proofs.refute.Trials.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Tests random values, and changes to the valid cases that have made the evaluation do something new. So it works its way
 * into a program, one step of a machine or one level of a tree at a time.
 */
final class VariationHunt implements Hunt {
    private static final int LARGEST_DRAWN = 14;
    private static final int PARTS_PER_KEY = 6;
    private static final long SHORTEST_LIMIT = 500;

    private final Trials trials;
    private final Suspects suspects;
    private final Workload work;
    private final RandomValues values;
    private final Mutations mutations;
    private final SplittableRandom random;
    private final Corpus corpus;
    private final Repairs repairs;
    private long count;
    private long spent;
    private long longestFinished;

    /** The steps that have gone into cases that did not end under the full limit. */
    private long wasted;

    VariationHunt(Trials trials, Suspects suspects, RandomValues values, SplittableRandom random) {
        this.trials = trials;
        this.suspects = suspects;
        this.work = trials.work;
        this.values = values;
        this.random = random;
        this.mutations = new Mutations(values, random);
        this.repairs = new Repairs(trials, random);
        this.corpus = new Corpus();
    }

    @Override
    public Progress turn(long steps) {
        if (trials.inputSorts.isEmpty()) {
            return refutes(List.of()) ? Progress.FOUND : Progress.SPENT;
        }
        for (long end = work.spent() + steps; work.spent() < end; count++) {
            long before = work.spent();
            boolean isBlind = corpus.isEmpty() || random.nextInt(count < 1000 && trials.isEvaluable() ? 2 : 8) == 0;
            if (isBlind ? refutes(drawn()) : vary(corpus.pick(random))) {
                return Progress.FOUND;
            }
            spent += work.spent() - before;
        }
        return Progress.OPEN;
    }

    private List<Term<?>> drawn() {
        int largest = 1 + random.nextInt((int) Math.min(LARGEST_DRAWN, 3 + count / 50));
        List<Term<?>> drawn = new ArrayList<>();
        trials.inputSorts.forEach(sort -> drawn.add(values.random(sort, random.nextInt(largest + 1), random)));
        work.charge(10L * largest);
        return drawn;
    }

    private boolean vary(ValueParts start) {
        ValueParts donor = corpus.pick(random);
        List<Term<?>> varied = mutations.of(start, donor);
        while (random.nextInt(3) == 0) {
            ValueParts parts = new ValueParts(varied, trials.inputSorts);
            work.charge(parts.count());
            varied = mutations.of(parts, donor);
        }
        work.charge(30);
        if (random.nextInt(4) > 0 && hasFollowers()) {
            List<Term<?>> followed = followed(start, varied);
            return followed != null && offer(followed);
        }
        Verdict verdict = test(varied);
        if (verdict != Verdict.INVALID || repairs.spent() > spent / 2) {
            return suspects.pursue(varied, verdict);
        }
        List<Term<?>> repaired = repairs.of(start, varied);
        return repaired != null && offer(repaired);
    }

    private boolean hasFollowers() {
        return !trials.isEvaluable() && trials.inputSorts.size() > 1;
    }

    /** A relation mostly gives later values from earlier ones, so the earlier a change, the likelier it is followed up. */
    private @Nullable List<Term<?>> followed(ValueParts start, List<Term<?>> varied) {
        int first = 0;
        while (first < varied.size() && varied.get(first).equals(start.values().get(first))) {
            first++;
        }
        boolean isFollowed = first < varied.size() && random.nextInt(Math.max(1, first * first)) == 0;
        return isFollowed ? repairs.following(start, varied) : null;
    }

    /** Tests a case that a search has found. That was dear, so it is tried with other keys too. Whether it gives a counterexample. */
    boolean offer(List<Term<?>> inputs) {
        Verdict verdict = test(inputs);
        if (verdict != Verdict.HOLDS) {
            return suspects.pursue(inputs, verdict);
        }
        ValueParts parts = new ValueParts(inputs, trials.inputSorts);
        for (int tries = parts.count() / PARTS_PER_KEY; tries > 0; tries--) {
            List<Term<?>> aimed = mutations.aimedElsewhere(parts);
            if (aimed == null) {
                return false;
            }
            List<Term<?>> whole = hasFollowers() && random.nextInt(4) > 0 ? followed(parts, aimed) : aimed;
            if (whole != null && refutes(whole)) {
                return true;
            }
        }
        return false;
    }

    private boolean refutes(List<Term<?>> inputs) {
        return suspects.pursue(inputs, test(inputs));
    }

    /** Keeps the case if it is of interest. */
    private Verdict test(List<Term<?>> inputs) {
        if (!trials.isNew(inputs)) {
            return Verdict.REPEATED;
        }
        // Where many values make the evaluation run for ever, most tests get little more than others have needed.
        boolean isPatient = wasted <= work.spent() / 16;
        long before = work.spent();
        Verdict verdict = trials.test(
                inputs,
                isPatient
                        ? Workload.LONGEST_TEST
                        : Math.min(Workload.LONGEST_TEST, SHORTEST_LIMIT + longestFinished / (1 + random.nextInt(16))),
                corpus);
        if (verdict == Verdict.HOLDS) {
            longestFinished = Math.max(longestFinished, (work.spent() - before) / 2);
            ValueParts parts = new ValueParts(inputs, trials.inputSorts);
            work.charge(2L * parts.count());
            corpus.offer(parts, trials.isEvaluable());
        } else if (verdict != Verdict.INVALID && isPatient) {
            wasted += work.spent() - before;
        }
        return verdict;
    }
}
