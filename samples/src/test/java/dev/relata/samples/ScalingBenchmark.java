package dev.relata.samples;

import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;

import dev.relata.adt.Bool;
import dev.relata.adt.Theory;
import dev.relata.core.Prepared;
import dev.relata.core.Relation2;
import dev.relata.core.search.Strategy;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.runner.RunnerException;

/** One kind of work at several sizes. Each run gives the amount of its output. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class ScalingBenchmark {
    static final String SORTING = """
            op place(Nat, List<Nat>): List<Nat>
              | place(x, []) = [x]
              | place(x, [y | ys]) = if x <= y then [x, y | ys] else [y | place(x, ys)]
            op sort(List<Nat>): List<Nat>
              | sort([]) = []
              | sort([x | xs]) = place(x, sort(xs))
            """;

    @Param("facts")
    public String work;

    @Param("1000")
    public int size;

    private LongSupplier run;

    static LongSupplier prepared(String work, int size) {
        String numbers = IntStream.range(0, size).boxed().toList().toString();
        return switch (work) {
            case "facts" -> {
                Relation2<Integer, Integer> table =
                        facts(IntStream.range(0, size).boxed().toList(), i -> i, i -> -i);
                Prepared<Integer, Integer> lookUp = prepare(table::of);
                SplittableRandom random = new SplittableRandom(1);
                yield () -> lookUp.solve(random.nextInt(size)).toList().size();
            }
            case "threads" ->
                () -> Queens.placements(11).search(Strategy.DEPTH_FIRST).parallel(size).stream()
                        .count();
            case "copies" ->
                () -> IntStream.range(0, size)
                        .parallel()
                        .mapToLong(copy -> prepared("threads", 1).getAsLong())
                        .sum();
            case "append" -> printed(Theory.stock().query("append(xs, ys) = " + numbers));
            default -> printed(Theory.parse(SORTING).query("sort(xs) = " + numbers));
        };
    }

    /** The characters in all answers. */
    private static LongSupplier printed(Bool query) {
        return () -> solve(query).stream()
                .mapToLong(answer -> answer.toString().length())
                .sum();
    }

    @Setup
    public void load() {
        run = prepared(work, size);
    }

    @Benchmark
    public long output() {
        return run.getAsLong();
    }

    static void report() throws RunnerException {
        Benchmarks.row("| Work | Size | Time (ms) | Output | Time per unit of output (ns) |%n|---|--:|--:|--:|--:|");
        report("facts", 100_000, 1_000_000);
        report("threads", 1, 2);
        // Searches that share nothing show the most that threads can gain on the machine.
        report("copies", 1, 2);
        report("append", 500, 1000, 2000);
        report("sort", 6, 7, 8);
    }

    private static void report(String work, int... sizes) throws RunnerException {
        for (int size : sizes) {
            double nanos = Jmh.score("ScalingBenchmark.output", Map.of("work", work, "size", String.valueOf(size)))
                    .orElseThrow();
            long output = prepared(work, size).getAsLong();
            Benchmarks.row("| %s | %d | %.3g | %d | %.0f |", work, size, nanos / 1e6, output, nanos / output);
        }
    }
}
