package dev.relata.samples;

import dev.relata.adt.Nat;
import dev.relata.adt.Theory;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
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

/** The kernel on long derivations, and on one that shares its steps. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 4, time = 1)
public class KernelBenchmark {
    @Param("chain")
    public String shape;

    @Param("100000")
    public int steps;

    private final Kernel kernel = Kernel.of(Theory.stock());
    private Term<?> derivation;

    @Setup
    public void load() {
        Nat x = Nat.var("x");
        Term<?> sum = kernel.term(x.plus(0));
        Term<?> successor = kernel.term(x.plus(0).succ());
        derivation = Inference.REFL.of(successor);
        for (int made = 0; made < steps; made += shape.equals("chain") ? 5 : 1) {
            if (shape.equals("chain")) {
                // Five new steps, from succ(x + 0) to succ(x) and back.
                Term<?> there = Inference.CONG.of(successor, List.of(Inference.EQUATION.of(1, sum)));
                derivation = Inference.TRANS.of(Inference.TRANS.of(derivation, there), Inference.SYM.of(there));
            } else {
                derivation = Inference.TRANS.of(derivation, derivation);
            }
        }
    }

    @Benchmark
    public Theorem check() throws InterruptedException, ExecutionException {
        // JMH's own threads have a large stack, which the peers need.
        FutureTask<Theorem> task = new FutureTask<>(() -> kernel.check(derivation));
        new Thread(null, task, "kernel", 1 << 20).start();
        return task.get();
    }

    static void report() throws RunnerException {
        Benchmarks.row("| Derivation | Steps | Time (ms) | Steps a second |%n|---|--:|--:|--:|");
        report("chain", 100_000);
        report("chain", 1_000_000);
        report("shared", 60);
    }

    private static void report(String shape, int steps) throws RunnerException {
        double millis = Jmh.score("KernelBenchmark.check", Map.of("shape", shape, "steps", String.valueOf(steps)))
                .orElseThrow();
        Benchmarks.row("| %s | %d | %.2f | %.0f |", shape, steps, millis, 1000 * steps / millis);
    }
}
