package dev.relata.samples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Whole processes on SMT-LIB files, in turn: without a proof file, with one, and the peer. Each time is a median. */
final class SmtRace {
    private static final int ROUNDS = 3;
    private static final int SECONDS = 20;

    private SmtRace() {}

    /** The lines of output, which are none if the process ran out of time. */
    record Finish(List<String> lines, double seconds) {}

    static void report(String peer, List<Path> files) throws IOException, InterruptedException {
        String relata = Benchmarks.ROOT.resolve("relata").toString();
        Path proof = Files.createTempFile("relata", ".proof");
        new ProcessBuilder(relata, "--version").start().waitFor();
        Benchmarks.row("| Problem | Relata (s) | With --proof (s) | Peer (s) |%n|---|--:|--:|--:|");
        double[] totals = new double[3];
        int solved = 0;
        for (Path file : files) {
            List<List<String>> commands = List.of(
                    List.of(relata, "run", file.toString()),
                    List.of(relata, "run", file.toString(), "--proof", proof.toString()),
                    List.of(peer, file.toString()));
            double[][] times = new double[3][ROUNDS];
            Set<List<String>> verdicts = new HashSet<>();
            for (int round = 0; round < ROUNDS && !verdicts.contains(List.of()); round++) {
                for (int i = 0; i < 3; i++) {
                    Finish finish = run(commands.get(i), SECONDS);
                    verdicts.add(finish.lines.stream()
                            .filter(line -> line.matches("(un)?sat"))
                            .toList());
                    times[i][round] = finish.seconds;
                }
            }
            if (verdicts.remove(List.of())) {
                Benchmarks.row(
                        "| %s (not solved by both) | %.2f | %.2f | %.2f |",
                        file.getFileName(), times[0][0], times[1][0], times[2][0]);
            } else {
                solved++;
                Stream.of(times).forEach(Arrays::sort);
                Arrays.setAll(totals, i -> totals[i] + times[i][ROUNDS / 2]);
                Benchmarks.row(
                        "| %s | %.2f | %.2f | %.2f |",
                        file.getFileName(), times[0][ROUNDS / 2], times[1][ROUNDS / 2], times[2][ROUNDS / 2]);
            }
            if (verdicts.size() > 1) {
                throw new IllegalStateException("the verdicts on " + file + " differ: " + verdicts);
            }
        }
        Benchmarks.row("| the %d that both solve | %.1f | %.1f | %.1f |", solved, totals[0], totals[1], totals[2]);
        Files.delete(proof);
    }

    static Finish run(List<String> command, int seconds) throws IOException, InterruptedException {
        Path output = Files.createTempFile("relata", ".out");
        long start = System.nanoTime();
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .redirectOutput(output.toFile())
                .start();
        boolean hasEnded = process.waitFor(seconds, TimeUnit.SECONDS);
        double taken = (System.nanoTime() - start) / 1e9;
        process.destroyForcibly().waitFor();
        List<String> lines = hasEnded ? Files.readAllLines(output) : List.of();
        Files.delete(output);
        return new Finish(lines, taken);
    }
}
