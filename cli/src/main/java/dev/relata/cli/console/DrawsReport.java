package dev.relata.cli.console;

import dev.relata.adt.lang.Spelling;
import dev.relata.core.search.Draws;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;

/** Tells how the answers of a random search are spread. */
final class DrawsReport {
    private static final int BANDS = 6;

    private DrawsReport() {}

    static void print(Draws draws, Console console) {
        console.note(Spelling.count(draws.kept() + draws.failed() + draws.repeated(), "draw") + ": " + draws.kept()
                + " kept, " + draws.failed() + " failed, " + draws.repeated() + " repeated");
        if (!draws.sizes().isEmpty()) {
            console.note("  " + Spelling.count(draws.shapes(), "shape") + ", median size " + draws.medianSize());
            printCounts("sizes", bandsOf(draws.sizes()), console);
            printCounts("rules", draws.rules(), console);
            printCounts("generators", draws.generators(), console);
        }
    }

    private static Map<String, Long> bandsOf(Map<Long, Long> sizes) {
        long width = Math.max(1, (Collections.max(sizes.keySet()) + BANDS - 1) / BANDS);
        Map<String, Long> bands = new LinkedHashMap<>();
        sizes.forEach((size, count) -> {
            long least = (size - 1) / width * width + 1;
            bands.merge(width == 1 ? String.valueOf(size) : least + "-" + (least + width - 1), count, Long::sum);
        });
        return bands;
    }

    private static void printCounts(String title, Map<String, Long> counts, Console console) {
        StringJoiner line = new StringJoiner(", ", "  " + title + ": ", "");
        counts.forEach((name, count) -> line.add(name + " (" + count + ")"));
        if (!counts.isEmpty()) {
            console.note(line.toString());
        }
    }

    /** A weight for a name that the search has not met is likely misspelt. */
    static void warnOfUnmet(Set<String> weighted, Draws draws, Console console) {
        Set<String> met = new TreeSet<>(draws.rules().keySet());
        met.addAll(draws.generators().keySet());
        for (String name : weighted) {
            if (!met.contains(name)) {
                console.note("warning: --weight names " + name
                        + ", but no rule or generator of these answers has that name" + Spelling.suggestion(name, met));
            }
        }
    }
}
