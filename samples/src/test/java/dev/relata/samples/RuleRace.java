package dev.relata.samples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Whole processes on rules over data. A workload is a folder NAME with NAME.rel and its facts, and the same program as
 * NAME.pl or NAME.lp for the peers. Each prints one number; gringo gives it as the atom {@code n(NUMBER)}.
 */
final class RuleRace {
    private static final Pattern RESULT = Pattern.compile("(?m)^(?:n: |n\\()?(-?\\d+)(?:\\)\\.)?$");

    private RuleRace() {}

    /** A peer takes many seconds, and so runs once. */
    static void report(Path folder, String swipl, String gringo) throws IOException, InterruptedException {
        Races.run(Races.relata("--version"), "");
        Benchmarks.row("| Workload | Relata (s) | Two threads (s) | SWI-Prolog (s) | gringo (s) | Times faster |");
        Benchmarks.row("|---|--:|--:|--:|--:|--:|");
        double logarithms = 0;
        int races = 0;
        for (Path workload : workloadsIn(folder)) {
            Races.Finish own = relata(workload, "-Xmx1g");
            Races.Finish shared = relata(workload, "-Xmx1g", "--threads", "2");
            double prolog = peer(workload, ".pl", own, swipl, "-O");
            double grounder = peer(workload, ".lp", own, gringo, "--text");
            double ratio = Math.min(prolog, grounder) / own.seconds();
            if (!resultOf(shared).equals(resultOf(own))) {
                throw new IllegalStateException("two threads print something else for " + workload);
            } else if (Double.isFinite(ratio)) {
                logarithms += Math.log(ratio);
                races++;
            }
            Benchmarks.row(
                    "| %s | %.2f | %.2f | %s | %s | %s |",
                    workload.getFileName(), own.seconds(), shared.seconds(), cell(prolog), cell(grounder), cell(ratio));
        }
        Benchmarks.row("| geometric mean | | | | | %.1f |", Math.exp(logarithms / races));
    }

    private static List<Path> workloadsIn(Path folder) throws IOException {
        try (Stream<Path> entries = Files.list(folder)) {
            return entries.filter(entry -> Files.exists(fileOf(entry, ".rel")))
                    .sorted()
                    .toList();
        }
    }

    static Path fileOf(Path workload, String extension) {
        return workload.resolve(workload.getFileName() + extension);
    }

    /** The median of three runs. */
    static Races.Finish relata(Path workload, String heap, String... options) throws IOException, InterruptedException {
        List<String> run = Races.relata("run", fileOf(workload, ".rel").toString(), "--facts", workload.toString());
        List<String> command = Stream.concat(run.stream(), Stream.of(options)).toList();
        return Stream.of(Races.run(command, heap), Races.run(command, heap), Races.run(command, heap))
                .sorted((one, other) -> Double.compare(one.seconds(), other.seconds()))
                .toList()
                .get(1);
    }

    /** Infinite if the workload has no program for it. */
    private static double peer(Path workload, String extension, Races.Finish own, String command, String option)
            throws IOException, InterruptedException {
        Path program = fileOf(workload, extension);
        if (!Files.exists(program)) {
            return Double.POSITIVE_INFINITY;
        }
        Races.Finish other = Races.run(List.of(command, option, program.toString()), "");
        if (!resultOf(other).equals(resultOf(own))) {
            throw new IllegalStateException(command + " prints something else for " + workload);
        }
        return other.seconds();
    }

    static String resultOf(Races.Finish finish) {
        Matcher found = RESULT.matcher(finish.output());
        if (!found.find()) {
            throw new IllegalStateException("a process printed no number");
        }
        return found.group(1);
    }

    private static String cell(double figure) {
        return Double.isFinite(figure) ? String.format(Locale.ROOT, "%.1f", figure) : "";
    }
}
