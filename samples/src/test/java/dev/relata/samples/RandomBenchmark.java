package dev.relata.samples;

import dev.relata.adt.Theory;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Draws;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** Batches of different random answers, warm, beside a generator of the same well-typed terms that is written by hand. */
final class RandomBenchmark {
    private static final int BATCH = 1000;
    private static final int SIZE = 60;
    private static final long NANOS_PER_ROUND = 1_000_000_000;
    private static final int ROUNDS = 12;

    private RandomBenchmark() {}

    static void report() {
        Theory theory = Theory.read(Benchmarks.ROOT.resolve("samples/rules/testing.rel"));
        Benchmarks.row("| 1,000 different | A second | Shapes | Median size |%n|---|--:|--:|--:|");
        report(
                "well-typed terms up to size 60",
                theory.query("typed(map{}, e, number)").upToSize(SIZE));
        Benchmarks.row("| the same, by hand | %,d | | |", perSecond(RandomBenchmark::byHand));
        report("search trees up to size 200", theory.query("ordered(t)").upToSize(200));
    }

    private static void report(String name, Goal goal) {
        long rate = perSecond(seed -> draw(goal, seed));
        Draws spread = draw(goal, 1);
        Benchmarks.row("| %s | %,d | %d | %d |", name, rate, spread.shapes(), spread.medianSize());
    }

    private static Draws draw(Goal goal, long seed) {
        var answers = Queries.solve(goal).random(seed).limit(BATCH);
        if (answers.toList().size() != BATCH) {
            throw new IllegalStateException("too few answers");
        }
        return answers.draws();
    }

    /** The best of some rounds, of which the first warm up. */
    private static long perSecond(LongConsumer batch) {
        long best = 0;
        long seed = 0;
        for (int round = 0; round < ROUNDS; round++) {
            long start = System.nanoTime();
            long made = 0;
            for (; System.nanoTime() - start < NANOS_PER_ROUND; made += BATCH) {
                batch.accept(seed++);
            }
            best = Math.max(best, made * 1_000_000_000 / (System.nanoTime() - start));
        }
        return best;
    }

    /** A type of functions; null stands for that of numbers. */
    private record Arrow(@Nullable Arrow from, @Nullable Arrow to) {}

    /** A term as its generator, its fields and its size. */
    private record Made(String generator, List<Object> fields, int size) {}

    private static void byHand(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        Set<Made> terms = new HashSet<>();
        while (terms.size() < BATCH) {
            Made term = term(random, new HashMap<>(), null, random.nextInt(SIZE / 4));
            if (term.size <= SIZE) {
                terms.add(term);
            }
        }
    }

    private static Made term(
            SplittableRandom random, Map<String, @Nullable Arrow> scope, @Nullable Arrow type, int fuel) {
        List<String> names = new ArrayList<>(scope.keySet());
        names.removeIf(name -> !Objects.equals(scope.get(name), type));
        if (fuel <= 0 && !names.isEmpty() && random.nextBoolean()) {
            return new Made("var", List.of(names.get(random.nextInt(names.size()))), 4);
        } else if (fuel <= 0 && type == null) {
            int number = random.nextInt(4);
            return new Made("num", List.of(number), 2 + number);
        } else if (type != null && (fuel <= 0 || random.nextBoolean())) {
            String name = String.valueOf((char) ('a' + random.nextInt(4)));
            Map<String, @Nullable Arrow> inner = new HashMap<>(scope);
            inner.put(name, type.from);
            Made body = term(random, inner, type.to, fuel - 1);
            return new Made("lam", List.of(name, type, body), 4 + sizeOf(type.from) + body.size);
        }
        Arrow argument = random.nextInt(3) == 0 ? new Arrow(null, null) : null;
        int share = random.nextInt(fuel);
        Made function = term(random, scope, new Arrow(argument, type), share);
        Made operand = term(random, scope, argument, fuel - 1 - share);
        return new Made("app", List.of(function, operand), 1 + function.size + operand.size);
    }

    private static int sizeOf(@Nullable Arrow type) {
        return type == null ? 1 : 1 + sizeOf(type.from) + sizeOf(type.to);
    }
}
