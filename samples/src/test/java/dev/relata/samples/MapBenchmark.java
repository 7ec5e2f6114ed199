package dev.relata.samples;

import dev.relata.adt.Theory;
import dev.relata.core.search.Budget;
import dev.relata.core.store.MapTerms;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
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

/** The native code of {@code put} and {@code lookup} at random keys, on a map of even numbers that equations have built. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public class MapBenchmark {
    @Param("1000")
    public int keys;

    private final SplittableRandom random = new SplittableRandom(1);
    private Term<?> map;

    @Setup
    public void load() {
        Theory theory = Theory.parse("""
                op fill(Nat, Map<Nat, Nat>): Map<Nat, Nat>
                  | fill(0, m) = m
                  | fill(succ(n), m) = fill(n, put(m, 2 * n, n))
                """);
        map = theory.expression("fill(" + keys + ", map{})")
                .evaluate(Budget.unlimited())
                .term();
    }

    /** Half of them are in the map. */
    private Term<?> key() {
        return Numeral.of(random.nextInt(2 * keys));
    }

    @Benchmark
    public Term<?> put() {
        return MapTerms.put(map, key(), Numeral.of(0));
    }

    @Benchmark
    public @Nullable Term<?> lookup() {
        return MapTerms.lookup(map, key());
    }

    static void report() throws RunnerException {
        Benchmarks.row("| Keys | put (ns) | lookup (ns) |%n|--:|--:|--:|");
        for (int keys : new int[] {1000, 1_000_000}) {
            Benchmarks.row("| %d | %.0f | %.0f |", keys, nanoseconds("put", keys), nanoseconds("lookup", keys));
        }
    }

    private static double nanoseconds(String operation, int keys) throws RunnerException {
        return Jmh.score("MapBenchmark." + operation, Map.of("keys", String.valueOf(keys)))
                .orElseThrow();
    }
}
