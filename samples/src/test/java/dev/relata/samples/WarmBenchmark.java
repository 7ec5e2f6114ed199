package dev.relata.samples;

import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;

import clojure.java.api.Clojure;
import clojure.lang.IFn;
import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.SchemeProgram;
import dev.relata.core.Answers;
import dev.relata.core.Relation2;
import dev.relata.core.search.Strategy;
import dev.relata.core.term.Var;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/** All answers to one problem, again and again in one process. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Warmup(iterations = 5, time = 1)
@Measurement(iterations = 5, time = 1)
public class WarmBenchmark {
    private static final List<String> KANREN = List.of("reverse", "queens", "unsort", "factor");
    private static final List<String> OTHERS = List.of("money", "sudoku", "board", "closure");
    private static final Duration PEERS_PATIENCE = Duration.ofSeconds(60);

    @Param("reverse")
    public String problem;

    @Param({"INTERLEAVING", "DEPTH_FIRST", "core.logic"})
    public String engine;

    private LongSupplier search;

    static Answers<?> problem(String name) {
        return switch (name) {
            case "money" -> solve(SendMoreMoney.puzzle());
            case "sudoku" -> Sudoku.solutions(Sudoku.HARD);
            case "board" -> Queens.placements(10);
            case "closure" -> {
                Relation2<Integer, Integer> cycle =
                        facts(IntStream.range(0, 1000).boxed().toList(), i -> i, i -> (i + 1) % 1000);
                yield solve(Dependencies.closure(cycle).of(Var.named("from"), Var.named("to")));
            }
            default -> {
                SchemeProgram.Run run = SchemeProgram.read(
                                Source.read(Benchmarks.ROOT.resolve("samples/kanren/" + name + ".scm")))
                        .get(0);
                yield solve(run.variables(), run.goal());
            }
        };
    }

    @Setup
    public void load() {
        Answers<?> own = problem(problem);
        if (!engine.equals("core.logic")) {
            Answers<?> answers = own.search(Strategy.valueOf(engine));
            search = () -> answers.stream().count();
            return;
        }
        Clojure.var("clojure.core", "load-file")
                .invoke(Benchmarks.ROOT.resolve("samples/peers/peer.clj").toString());
        IFn peer = Clojure.var("peer", problem + "-answers");
        search = () -> ((Number) peer.invoke()).longValue();
        // core.logic cannot be stopped from within, and may run for many minutes.
        CompletableFuture<Long> first = new CompletableFuture<>();
        Thread trial = new Thread(null, () -> first.complete(search.getAsLong()), "trial", 1L << 30);
        trial.setDaemon(true);
        trial.start();
        if (first.orTimeout(PEERS_PATIENCE.toSeconds(), TimeUnit.SECONDS).join()
                != own.stream().count()) {
            throw new AssertionError("core.logic finds another number of answers");
        }
    }

    @Benchmark
    public long answers() {
        return search.getAsLong();
    }

    static void report(String prolog, List<String> names) throws RunnerException, IOException, InterruptedException {
        Benchmarks.row(
                "| Problem | Interleaving (ms) | core.logic (ms) | Times faster | Depth-first (ms) | SWI-Prolog (ms) | Times faster |");
        Benchmarks.row("|---|--:|--:|--:|--:|--:|--:|");
        for (String name : names.isEmpty()
                ? Stream.concat(KANREN.stream(), OTHERS.stream()).toList()
                : names) {
            double interleaving = time(name, "INTERLEAVING").orElseThrow();
            double depthFirst = time(name, "DEPTH_FIRST").orElseThrow();
            String[] printed = Races.run(
                            List.of(
                                    prolog,
                                    "-O",
                                    Benchmarks.ROOT
                                            .resolve("samples/peers/peer.pl")
                                            .toString(),
                                    name),
                            "")
                    .output()
                    .strip()
                    .split(" ", -1);
            if (Long.parseLong(printed[0]) != problem(name).stream().count()) {
                throw new IllegalStateException("SWI-Prolog finds another number of answers to " + name);
            }
            double swi = 1000 * Double.parseDouble(printed[1]);
            String logic = name.equals("closure")
                    ? "|"
                    : time(name, "core.logic")
                            .map(ms -> String.format(Locale.ROOT, "%.1f | %.0f", ms, ms / interleaving))
                            .orElse(String.format(
                                    Locale.ROOT,
                                    "over %d | over %.0f",
                                    PEERS_PATIENCE.toMillis(),
                                    PEERS_PATIENCE.toMillis() / interleaving));
            Benchmarks.row(
                    "| %s | %.3g | %s | %.3g | %.3g | %.1f |",
                    name, interleaving, logic, depthFirst, swi, swi / depthFirst);
        }
    }

    private static Optional<Double> time(String name, String engine) throws RunnerException {
        return Jmh.score("WarmBenchmark.answers", Map.of("problem", name, "engine", engine));
    }
}
