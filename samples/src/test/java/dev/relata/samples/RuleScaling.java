package dev.relata.samples;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Whole processes on rules over data, once on a random input and once on ten copies of it that share no value. So the
 * input, the rule instances and the result all grow tenfold, and so must the number that is printed.
 */
final class RuleScaling {
    private static final List<Integer> HEAPS = List.of(32, 48, 64, 96, 128, 192, 256, 384, 512, 768, 1024, 1536, 2048);

    /**
     * Random rows. A column's values are below its bound; one with the bound 0 counts the rows, and one with the bound -1 has
     * a value below that count. A copy moves all values but a third column's, which is a weight.
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Table(String name, int rows, int... bounds) {}

    @SuppressWarnings("ArrayRecordComponent")
    private record Workload(String name, int values, String rules, Table... tables) {}

    private static final List<Workload> WORKLOADS = List.of(
            new Workload("closure", 1800, """
                    rel path(Int, Int)
                      | path(x, y) when edge(x, y)
                      | path(x, z) when edge(x, y) and path(y, z)
                    query n = size({(x, y) for path(x, y)})
                    """, new Table("edge", 3600, 1800, 1800)),
            new Workload("generations", 4001, """
                    rel level(Int, Int)
                      | level(x, y) when child(x, p) and child(y, p)
                      | level(x, y) when child(x, p) and child(y, q) and level(p, q)
                    query n = size({(x, y) for level(x, y)})
                    """, new Table("child", 4000, 0, -1)),
            new Workload(
                    "aliases",
                    2000,
                    """
                    rel holds(Int, Int)
                      | holds(v, o) when made(v, o)
                      | holds(v, o) when moved(v, w) and holds(w, o)
                      | holds(v, o) when read(v, w) and holds(w, c) and holds(c, o)
                      | holds(c, o) when written(v, w) and holds(v, c) and holds(w, o)
                    query n = size({(v, o) for holds(v, o)})
                    """,
                    new Table("made", 700, 2000, 2000),
                    new Table("moved", 1700, 2000, 2000),
                    new Table("read", 380, 2000, 2000),
                    new Table("written", 380, 2000, 2000)),
            new Workload("triangles", 10_000, """
                    query n = size({(x, y, z) for edge(x, y) and edge(y, z) and edge(x, z)})
                    """, new Table("edge", 300_000, 10_000, 10_000)),
            new Workload(
                    "permissions",
                    400_001,
                    """
                    rel team(Int, Int)
                      | team(u, g) when member(u, g)
                      | team(u, g) when team(u, h) and within(h, g)
                    rel enters(Int, Int)
                      | enters(u, f) when team(u, g) and key(g, f)
                      | enters(u, f) when below(f, p) and enters(u, p)
                    query n = size({(u, d) for exists(f: Int): asks(u, d) and kept(d, f) and enters(u, f)})
                    """,
                    new Table("member", 400_000, 200_000, 20_000),
                    new Table("within", 15_000, 20_000, 20_000),
                    new Table("below", 50_000, 0, -1),
                    new Table("kept", 400_000, 0, 50_000),
                    new Table("key", 100_000, 20_000, 50_000),
                    new Table("asks", 5000, 200_000, 400_000)),
            new Workload(
                    "distances",
                    50_000,
                    """
                    rel far(Int, min Int)
                      | far(x, 0) when depot(x)
                      | far(y, d + km) when far(x, d) and road(x, y, km)
                    query n = sum(bag{d for far(_, d)})
                    """,
                    new Table("depot", 3, 50_000),
                    new Table("road", 200_000, 50_000, 50_000, 100)));

    private RuleScaling() {}

    /** All workloads, or the named ones. */
    static void report(List<String> names) throws IOException, InterruptedException {
        Races.run(Races.relata("--version"), "");
        Benchmarks.row(
                "| Workload | Time (s) | Ten times (s) | Least heap (MB) | Ten times (MB) |%n|---|--:|--:|--:|--:|");
        Path folder = Files.createTempDirectory("relata");
        try {
            for (Workload workload : WORKLOADS) {
                if (names.isEmpty() || names.contains(workload.name)) {
                    report(write(workload, 1, folder.resolve("one")), write(workload, 10, folder.resolve("ten")));
                }
            }
        } finally {
            try (Stream<Path> files = Files.walk(folder)) {
                for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                    Files.delete(file);
                }
            }
        }
    }

    private static void report(Path one, Path ten) throws IOException, InterruptedException {
        Races.Finish small = RuleRace.relata(one, "-Xmx2g");
        Races.Finish large = RuleRace.relata(ten, "-Xmx2g");
        if (10 * Long.parseLong(RuleRace.resultOf(small)) != Long.parseLong(RuleRace.resultOf(large))) {
            throw new IllegalStateException("ten copies of " + one.getFileName() + " do not give ten times the result");
        }
        Benchmarks.row(
                "| %s | %.2f | %.2f | %d | %d |",
                one.getFileName(), small.seconds(), large.seconds(), leastHeap(one), leastHeap(ten));
    }

    private static int leastHeap(Path workload) throws IOException, InterruptedException {
        List<String> command =
                Races.relata("run", RuleRace.fileOf(workload, ".rel").toString(), "--facts", workload.toString());
        int low = 0;
        int high = HEAPS.size() - 1;
        while (low < high) {
            int middle = (low + high) / 2;
            try {
                Races.run(command, "-Xmx" + HEAPS.get(middle) + "m");
                high = middle;
            } catch (IllegalStateException outOfMemory) {
                low = middle + 1;
            }
        }
        return HEAPS.get(high);
    }

    private static Path write(Workload workload, int copies, Path parent) throws IOException {
        Path folder = Files.createDirectories(parent.resolve(workload.name));
        StringBuilder program = new StringBuilder();
        for (Table table : workload.tables) {
            program.append("rel " + table.name + "(Int" + ", Int".repeat(table.bounds.length - 1) + ")\n");
            try (Writer out = Files.newBufferedWriter(folder.resolve(table.name + ".facts"))) {
                for (int copy = 0; copy < copies; copy++) {
                    write(table, copy * workload.values, out);
                }
            }
        }
        Files.writeString(RuleRace.fileOf(folder, ".rel"), program + workload.rules);
        return folder;
    }

    private static void write(Table table, int offset, Writer out) throws IOException {
        SplittableRandom random = new SplittableRandom(table.name.hashCode());
        for (int row = 1; row <= table.rows; row++) {
            for (int column = 0; column < table.bounds.length; column++) {
                int bound = table.bounds[column];
                int value = bound == 0 ? row : random.nextInt(bound < 0 ? row : bound);
                out.write((column == 0 ? "" : "\t") + (column < 2 ? value + offset : value));
            }
            out.write('\n');
        }
    }
}
