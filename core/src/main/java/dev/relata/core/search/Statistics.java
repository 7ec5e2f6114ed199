package dev.relata.core.search;

import java.time.Duration;
import java.util.Collections;
import java.util.Map;
import java.util.TreeMap;

/**
 * The work done so far.
 *
 * @param answers answers given
 * @param steps relation calls, alternatives tried, constraints run and equations applied
 * @param elapsed time since the start
 * @param relations counts by relation name, when the search is profiled or traced
 */
public record Statistics(long answers, long steps, Duration elapsed, Map<String, Counts> relations) {
    /** How often one relation was called, and how often a call succeeded. */
    public record Counts(long calls, long successes) {}

    /** Copies the counts, in order of name. */
    public Statistics {
        relations = Collections.unmodifiableMap(new TreeMap<>(relations));
    }
}
