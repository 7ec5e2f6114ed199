package dev.relata.samples;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Whole processes on DIMACS files, once each: without a proof file, with one, and the peer. */
final class CnfRace {
    private CnfRace() {}

    /** Its exit status says which verdict a process reached. */
    private record Finish(int status, double seconds) {}

    static void report(String peer, List<Path> files) throws IOException, InterruptedException {
        String relata = Benchmarks.ROOT.resolve("relata").toString();
        Path proof = Files.createTempFile("relata", ".lrat");
        Path copy = Files.createTempFile("relata", ".cnf");
        run(relata, "--version");
        Benchmarks.row("| Problem | Relata (s) | With --proof (s) | Peer (s) |%n|---|--:|--:|--:|");
        double[] totals = new double[3];
        for (Path file : files) {
            // MiniSat does not read the mark that ends SATLIB's files.
            Files.writeString(
                    copy, Files.readString(file, StandardCharsets.ISO_8859_1).split("\n%", -1)[0] + "\n");
            List<Finish> finishes = List.of(
                    run(relata, "run", copy.toString()),
                    run(relata, "run", copy.toString(), "--proof", proof.toString()),
                    run(peer, copy.toString()));
            if (finishes.stream().map(Finish::status).distinct().count() > 1) {
                throw new IllegalStateException("the verdicts on " + file + " differ: " + finishes);
            }
            Arrays.setAll(totals, i -> totals[i] + finishes.get(i).seconds);
            Benchmarks.row(
                    "| %s | %.2f | %.2f | %.2f |",
                    file.getFileName(), finishes.get(0).seconds, finishes.get(1).seconds, finishes.get(2).seconds);
        }
        Benchmarks.row("| in all | %.1f | %.1f | %.1f |", totals[0], totals[1], totals[2]);
        Files.delete(proof);
        Files.delete(copy);
    }

    private static Finish run(String... command) throws IOException, InterruptedException {
        long start = System.nanoTime();
        int status = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .start()
                .waitFor();
        return new Finish(status, (System.nanoTime() - start) / 1e9);
    }
}
