package dev.relata.samples;

import static dev.relata.core.Queries.solve;

import dev.relata.adt.text.Source;
import dev.relata.cli.scheme.SchemeProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Long searches through faster-miniKanren's interpreters and arithmetic, in a temporary folder beside copies of those. */
final class Searches implements AutoCloseable {
    private static final List<String> LIBRARIES = List.of("full-interp.scm", "simple-interp.scm", "numbers.scm");
    private static final int WARM_UPS = 3;
    private static final int ROUNDS = 5;

    private final Path folder = Files.createTempDirectory("relata");
    private final List<Path> files = new ArrayList<>();

    Searches(Path libraries) throws IOException {
        for (String name : LIBRARIES) {
            Files.copy(libraries.resolve(name), folder.resolve(name));
        }
        try (Stream<Path> queries = Files.list(Benchmarks.ROOT.resolve("samples/kanren/searches"))) {
            for (Path query : queries.sorted().toList()) {
                files.add(Files.copy(query, folder.resolve(query.getFileName())));
            }
        }
    }

    List<Path> files() {
        return files;
    }

    /** Takes each search's answers in this process, again and again, beside one run of the peer. */
    static void reportWarm(Path libraries, List<String> peer) throws IOException, InterruptedException {
        Benchmarks.row("| Search | From Java, warm (s) | Peer (s) | Times faster |%n|---|--:|--:|--:|");
        double logarithms = 0;
        try (Searches searches = new Searches(libraries)) {
            for (Path file : searches.files) {
                List<String> command = new ArrayList<>(peer);
                command.add(file.toString());
                double theirs = Races.run(command, "").seconds();
                double ours = warmSeconds(SchemeProgram.read(Source.read(file)).get(0));
                Benchmarks.row("| %s | %.2f | %.2f | %.1f |", file.getFileName(), ours, theirs, theirs / ours);
                logarithms += Math.log(theirs / ours);
            }
            Benchmarks.row("| geometric mean | | | %.1f |", Math.exp(logarithms / searches.files.size()));
        }
    }

    private static double warmSeconds(SchemeProgram.Run run) {
        double[] seconds = new double[WARM_UPS + ROUNDS];
        for (int round = 0; round < seconds.length; round++) {
            long start = System.nanoTime();
            if (solve(run.variables(), run.goal()).limit(run.limit()).toList().isEmpty()) {
                throw new IllegalStateException("a search has no answer");
            }
            seconds[round] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds, WARM_UPS, seconds.length);
        return seconds[WARM_UPS + ROUNDS / 2];
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> copies = Files.list(folder)) {
            for (Path copy : copies.toList()) {
                Files.delete(copy);
            }
        }
        Files.delete(folder);
    }
}
