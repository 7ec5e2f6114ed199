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
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Times a generated file of each format, and one ten times as large. Each format gets a JVM of its own, with the
 * launcher's collector and a heap that grows as it must. The small file goes first, so that it does not run in a heap that
 * the large one has grown. The figures are means, with all collections in them: the fastest of several runs of a small
 * file would be one that met no collection, and no run of a large one is so lucky.
 */
final class ReaderBenchmark {
    private static final int ITEMS = 50_000;
    private static final List<String> COLLECTOR =
            List.of("-XX:+IgnoreUnrecognizedVMOptions", "-XX:+UseSerialGC", "-XX:+UseTransparentHugePages");

    /** What a run takes on average. */
    private record Cost(double milliseconds, double millisecondsInGc, double megabytes) {
        double outsideGc() {
            return milliseconds - millisecondsInGc;
        }
    }

    private ReaderBenchmark() {}

    private static String repeated(int count, IntFunction<String> item) {
        return IntStream.range(0, count).mapToObj(item).collect(Collectors.joining("\n"));
    }

    static void report() throws IOException, InterruptedException {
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
                "| Format | Size (MB) | Time (ms) | In GC (ms) | Allocated (MB) | At ten times: time | Time outside GC | Allocated | Whole process |%n|---|--:|--:|--:|--:|--:|--:|--:|--:|");
        for (Map.Entry<String, IntFunction<String>> format : files.entrySet()) {
            Path small = Files.writeString(
                    Files.createTempFile("relata", "." + format.getKey()),
                    format.getValue().apply(ITEMS));
            Path large = Files.writeString(
                    Files.createTempFile("relata", "." + format.getKey()),
                    format.getValue().apply(10 * ITEMS));
            try {
                Benchmarks.row(
                        "| %s | %.1f | %s | %.1f times |",
                        format.getKey(),
                        Files.size(small) / 1e6,
                        inNewJvm(small, large).output(),
                        inNewJvm(large).seconds() / inNewJvm(small).seconds());
            } finally {
                Files.delete(small);
                Files.delete(large);
            }
        }
    }

    private static Races.Finish inNewJvm(Path... files) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>();
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(COLLECTOR);
        command.addAll(List.of("-cp", System.getProperty("java.class.path"), ReaderBenchmark.class.getName()));
        Stream.of(files).map(Path::toString).forEach(command::add);
        return Races.run(command, "");
    }

    /** Runs one file once; or warms up on a small and a large one, and prints their cells of the table. */
    public static void main(String[] files) throws ReflectiveOperationException {
        if (files.length == 1) {
            measure(files[0], 1);
            return;
        }
        measure(files[0], 20);
        Cost small = measure(files[0], 20);
        measure(files[1], 1);
        Cost large = measure(files[1], 2);
        System.out.printf(
                Locale.ROOT,
                "%.0f | %.0f | %.0f | %.1f times | %.1f times | %.1f times",
                small.milliseconds,
                small.millisecondsInGc,
                small.megabytes,
                large.milliseconds / small.milliseconds,
                large.outsideGc() / small.outsideGc(),
                large.megabytes / small.megabytes);
    }

    private static long millisecondsInGc() {
        return ManagementFactory.getGarbageCollectorMXBeans().stream()
                .mapToLong(GarbageCollectorMXBean::getCollectionTime)
                .sum();
    }

    /** The command line exports nothing, so it is called by reflection. */
    private static Cost measure(String file, int runs) throws ReflectiveOperationException {
        Method run = Stream.of(Class.forName("dev.relata.cli.Main").getDeclaredMethods())
                .filter(method -> method.getName().equals("run") && method.getParameterCount() == 5)
                .findFirst()
                .orElseThrow();
        Field plain = run.getParameterTypes()[4].getDeclaredField("PLAIN");
        run.setAccessible(true);
        plain.setAccessible(true);
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        long bytes = threads.getCurrentThreadAllocatedBytes();
        long collecting = millisecondsInGc();
        long start = System.nanoTime();
        for (int round = 0; round < runs; round++) {
            Object status = run.invoke(
                    null,
                    new String[] {"run", file},
                    InputStream.nullInputStream(),
                    OutputStream.nullOutputStream(),
                    System.err,
                    plain.get(null));
            if (!List.<Object>of(0, 10).contains(status)) {
                throw new IllegalStateException(file + " ends with the status " + status);
            }
        }
        return new Cost(
                (System.nanoTime() - start) / 1e6 / runs,
                (millisecondsInGc() - collecting) / (double) runs,
                (threads.getCurrentThreadAllocatedBytes() - bytes) / 1e6 / runs);
    }
}
