package dev.relata.core.search;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How the answers of a random search are spread, and how many draws they took.
 *
 * @param kept draws that gave a new answer. The other answers were found by the systematic search that takes over when draws give none.
 * @param failed draws that were thrown away, because they met dead ends or grew too large
 * @param repeated draws that were thrown away, because they gave an earlier answer again, or its shape while new shapes were easy to find
 * @param shapes how many of the answers differ in more than their numbers and texts
 * @param sizes for each size, the number of answers whose largest value has it
 * @param rules for each rule that was on offer, how often the kept draws used it
 * @param generators for each generator or record, how often it occurs in the answers
 */
public record Draws(
        long kept,
        long failed,
        long repeated,
        long shapes,
        Map<Long, Long> sizes,
        Map<String, Long> rules,
        Map<String, Long> generators) {
    /** Copies the maps, in the order of their keys. */
    public Draws {
        sizes = Collections.unmodifiableMap(new TreeMap<>(sizes));
        rules = Collections.unmodifiableMap(new TreeMap<>(rules));
        generators = Collections.unmodifiableMap(new TreeMap<>(generators));
    }

    /** The least size that at least half of the answers do not exceed; 0 if there are none. */
    public long medianSize() {
        long above = 0;
        for (long count : sizes.values()) {
            above += count;
        }
        long below = 0;
        for (Map.Entry<Long, Long> each : sizes.entrySet()) {
            below += each.getValue();
            above -= each.getValue();
            if (below >= above) {
                return each.getKey();
            }
        }
        return 0;
    }
}
