package dev.relata.core.search;

import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * How the answers of a random search are spread, and how many draws they took.
 *
 * @param kept draws that gave a new answer. The other answers were found by the systematic search that takes over when draws give none.
 * @param failed draws that were thrown away, because they met dead ends or grew too large
 * @param repeated draws that gave an earlier answer again
 * @param shapes how many of the answers differ in more than their numbers and texts
 * @param sizes for each size, the number of answers whose largest value has it
 * @param uses for each rule and generator that was on offer, how often the kept draws chose it
 */
public record Draws(long kept, long failed, long repeated, long shapes, Map<Long, Long> sizes, Map<String, Long> uses) {
    /** Copies the maps, in the order of their keys. */
    public Draws {
        sizes = Collections.unmodifiableMap(new TreeMap<>(sizes));
        uses = Collections.unmodifiableMap(new TreeMap<>(uses));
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
