package dev.relata.samples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Times whole processes by turns, and checks that they print the same. */
final class Races {
    static final List<String> KANREN = List.of("reverse", "queens", "unsort", "factor", "quines", "cycles", "inhabit");

    private static final int ROUNDS = 3;

    /** What a process printed, and how long it took. */
    record Finish(String output, double seconds) {}

    private final List<Double> ratios = new ArrayList<>();
    private final String heap;

    private Races(String heap) throws IOException, InterruptedException {
        this.heap = heap;
        run(relata("--version"), "");
        Benchmarks.row("| Program | Relata (s) | Peer (s) | Times faster |%n|---|--:|--:|--:|");
    }

    static void kanren(List<String> peer) throws IOException, InterruptedException {
        Races races = new Races("-Xmx1g");
        for (String name : KANREN) {
            races.race(Benchmarks.ROOT.resolve("samples/kanren/" + name + ".scm"), peer);
        }
        races.summarise();
        races.race(Benchmarks.ROOT.resolve("samples/kanren/switch.scm"), peer);
    }

    static void searches(Path libraries, List<String> peer) throws IOException, InterruptedException {
        try (Searches searches = new Searches(libraries)) {
            Races races = new Races("-Xmx2g");
            for (Path file : searches.files()) {
                races.race(file, peer);
            }
            races.summarise();
        }
    }

    private void race(Path file, List<String> peer) throws IOException, InterruptedException {
        List<String> command =
                Stream.concat(peer.stream(), Stream.of(file.toString())).toList();
        race(file, command, UnaryOperator.identity());
    }

    static void rec(String maude, List<Path> files) throws IOException, InterruptedException {
        Races races = new Races("-Xmx2g");
        for (Path file : files) {
            Path translation = Files.writeString(Files.createTempFile("relata", ".maude"), MaudeTranslation.of(file));
            races.race(
                    file,
                    List.of(maude, "-no-banner", "-no-wrap", "-batch", translation.toString()),
                    MaudeTranslation::results);
            Files.delete(translation);
        }
        races.summarise();
    }

    static List<String> relata(String... arguments) {
        return Stream.concat(Stream.of(Benchmarks.ROOT.resolve("relata").toString()), Stream.of(arguments))
                .toList();
    }

    private void race(Path file, List<String> peer, UnaryOperator<String> peersResults)
            throws IOException, InterruptedException {
        double[] ours = new double[ROUNDS];
        double[] theirs = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            Finish own = run(relata("run", file.toString()), heap);
            Finish other = run(peer, "");
            if (!own.output
                    .replaceAll("\\s", "")
                    .equals(peersResults.apply(other.output).replaceAll("\\s", ""))) {
                throw new IllegalStateException("the peer prints something else for " + file);
            }
            ours[round] = own.seconds;
            theirs[round] = other.seconds;
        }
        ratios.add(median(theirs) / median(ours));
        Benchmarks.row(
                "| %s | %.2f | %.2f | %.1f |",
                file.getFileName(), median(ours), median(theirs), ratios.get(ratios.size() - 1));
    }

    private static double median(double[] times) {
        Arrays.sort(times);
        return times[times.length / 2];
    }

    private void summarise() {
        Benchmarks.row(
                "| geometric mean | | | %.1f |",
                Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
    }

    static Finish run(List<String> command, String javaOptions) throws IOException, InterruptedException {
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("RELATA_JAVA_OPTS", javaOptions);
        long start = System.nanoTime();
        Process process = builder.start();
        process.getOutputStream().close();
        byte[] output = process.getInputStream().readAllBytes();
        if (process.waitFor() != 0) {
            throw new IllegalStateException(command + " ended with status " + process.exitValue());
        }
        double seconds = (System.nanoTime() - start) / 1e9;
        return new Finish(new String(output, StandardCharsets.UTF_8), seconds);
    }
}
