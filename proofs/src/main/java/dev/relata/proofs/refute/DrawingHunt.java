package dev.relata.proofs.refute;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.DataType;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.Types;
import dev.relata.core.Answers;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.function.UnaryOperator;

/**
 * Has the random search draw values that meet the premises. Each is tested, and may then be varied.
 *
 * <p>A fault often needs one rule many times and another not at all, which even odds seldom give. So half of the steps go to short
 * searches with random weights for the rules and generators.
 */
final class DrawingHunt implements Hunt {
    /** A small counterexample is quicker to confirm and to shrink, so the first searches have bounds on size. */
    private static final List<Long> FIRST_SIZES = List.of(15L, 30L);

    private static final List<Double> WEIGHTS = List.of(0.1, 1.0, 10.0);
    private static final long LONGEST_WEIGHTED = 100_000;
    private static final int MOST_NAMES = 100;

    private final Trials trials;
    private final VariationHunt variation;
    private final SplittableRandom random;
    private final List<String> names;
    private int turns;
    private boolean isFound;

    DrawingHunt(Trials trials, VariationHunt variation, SplittableRandom random) {
        this.trials = trials;
        this.variation = variation;
        this.random = random;
        this.names = namesIn(trials.implication);
    }

    /** Those of the rules that the premises reach, and of the generators of the variables' sorts. */
    private static List<String> namesIn(Implication implication) {
        Set<String> names = new TreeSet<>();
        for (RelationDefinition relation : Semantics.relationsBehind(Formulas.and(implication.premises()))) {
            relation.rules().forEach(rule -> names.add(rule.name()));
        }
        List<Term<?>> sorts =
                implication.variables().stream().<Term<?>>map(Formulas::sortOf).toList();
        for (DataType data : Types.reachedFrom(sorts, DataType::isStock)) {
            data.generators.get().forEach(generator -> names.add(generator.declaration().name));
        }
        return List.copyOf(names);
    }

    @Override
    public Progress turn(long steps) {
        if (turns < FIRST_SIZES.size()) {
            long size = FIRST_SIZES.get(turns++);
            draw(answers -> answers.random(random.nextLong(), size), steps);
            return isFound ? Progress.FOUND : Progress.OPEN;
        }
        long end = trials.work.spent() + steps;
        StopReason reason = draw(answers -> answers.random(random.nextLong()), names.isEmpty() ? steps : steps / 2);
        boolean hasMore = reason == StopReason.STEPS || reason == StopReason.LIMIT;
        while (hasMore && !isFound && !names.isEmpty() && trials.work.spent() < end) {
            draw(answers -> weighted(answers.random(random.nextLong())), Math.min(steps / 2, LONGEST_WEIGHTED));
        }
        return isFound ? Progress.FOUND : hasMore ? Progress.OPEN : Progress.SPENT;
    }

    private Answers<List<Term<?>>> weighted(Answers<List<Term<?>>> even) {
        Answers<List<Term<?>>> answers = even;
        for (String name : names) {
            if (random.nextInt(names.size()) < MOST_NAMES) {
                answers = answers.weight(name, WEIGHTS.get(random.nextInt(WEIGHTS.size())));
            }
        }
        return answers;
    }

    private StopReason draw(UnaryOperator<Answers<List<Term<?>>>> settings, long steps) {
        // The search's own steps are added when it ends, so until then the workload grows by the tests alone.
        long end = trials.work.spent() + steps / 2;
        return trials.work.search(
                () -> settings.apply(trials.premises.solve(trials.premises.unknowns())), steps, values -> {
                    isFound = variation.offer(trials.inputsOf(values));
                    return !isFound && trials.work.spent() < end;
                });
    }
}
