package dev.relata.samples;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a generated file of each format, and one ten times as large, in this process. Each figure is the least of three. */
final class ReaderBenchmark {
    /** So many that even the smaller run outgrows the caches and the young generation. */
    private static final int ITEMS = 50_000;

    private ReaderBenchmark() {}

    private static String repeated(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining("\n"));
    }

    static void report() throws IOException, ReflectiveOperationException {
        Map<String, IntFunction<String>> files = new LinkedHashMap<>();
        files.put(
                "rel",
                n -> repeated(
                        n / 4,
                        i ->
                                "data D%1$d = a%1$d | b%1$d(Nat) op f%1$d(D%1$d): Nat | f%1$d(a%1$d) = %1$d | f%1$d(b%1$d(n)) = n + 1"
                                        .formatted(i)));
        files.put(
                "scm",
                n -> repeated(
                        n / 4,
                        i -> "(defrel (r%1$d x y) (conde ((== x '(%1$d a))) ((fresh (z) (== y `(,z . %1$d))))))"
                                .formatted(i)));
        files.put(
                "rec",
                n -> "REC-SPEC S SORTS N CONS z : -> N s : N -> N OPNS " + repeated(n / 2, i -> "f" + i + " : N -> N")
                        + " VARS X : N RULES " + repeated(n / 2, i -> "f" + i + "(s(X)) -> s(s(X))")
                        + " EVAL z END-SPEC");
        files.put(
                "smt2",
                n -> repeated(n, i -> "(declare-const x" + i + " Real)") + "(assert "
                        + repeated(n, i -> "(let ((y" + (i + 1) + " (+ x" + i + (i == 0 ? "" : " y" + i) + ")))")
                        + "(> y" + n + " 0)" + ")".repeat(n + 1));
        files.put(
                "cnf",
                n -> "p cnf " + (3 * n + 2) + " " + 3 * n + "\n" + repeated(3 * n, i -> -(i + 1) + " " + (i + 2) + " 0")
                        + "\n");
        Benchmarks.row(
                "| Format | Size (MB) | Time (ms) | Allocated (MB) | At ten times: time | Time outside GC | Allocated |%n|---|--:|--:|--:|--:|--:|--:|");
        for (Map.Entry<String, IntFunction<String>> file : files.entrySet()) {
            double[] large = measure(file.getKey(), file.getValue().apply(10 * ITEMS));
            String text = file.getValue().apply(ITEMS);
            double[] usual = measure(file.getKey(), text);
            Benchmarks.row(
                    "| %s | %.1f | %.0f | %.0f | %.1f times | %.1f times | %.1f times |",
                    file.getKey(),
                    text.length() / 1e6,
                    usual[0],
                    usual[1],
                    large[0] / usual[0],
                    large[2] / usual[2],
                    large[1] / usual[1]);
        }
    }

    private static long millisecondsInGc() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }

    /** The command line exports nothing, so it is called by reflection. */
    private static double[] measure(String format, String text) throws IOException, ReflectiveOperationException {
        Class<?> surroundings = Class.forName("dev.relata.cli.console.Surroundings");
        Method run = Class.forName("dev.relata.cli.Main")
                .getDeclaredMethod(
                        "run", String[].class, InputStream.class, OutputStream.class, OutputStream.class, surroundings);
        Field plain = surroundings.getDeclaredField("PLAIN");
        run.setAccessible(true);
        plain.setAccessible(true);
        Path file = Files.writeString(Files.createTempFile("relata", "." + format), text);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        double[] least = {Double.MAX_VALUE, Double.MAX_VALUE, Double.MAX_VALUE};
        for (int round = 0; round < 3; round++) {
            long bytes = threads.getCurrentThreadAllocatedBytes();
            long collecting = millisecondsInGc();
            long start = System.nanoTime();
            Object status = run.invoke(
                    null,
                    new String[] {"run", file.toString()},
                    InputStream.nullInputStream(),
                    OutputStream.nullOutputStream(),
                    System.err,
                    plain.get(null));
            double time = (System.nanoTime() - start) / 1e6;
            least[0] = Math.min(least[0], time);
            least[2] = Math.min(least[2], time - (millisecondsInGc() - collecting));
            least[1] = Math.min(least[1], (threads.getCurrentThreadAllocatedBytes() - bytes) / 1e6);
            if (!List.<Object>of(0, 10).contains(status)) {
                throw new IllegalStateException(file + " ends with the status " + status);
            }
        }
        Files.delete(file);
        return least;
    }
}
