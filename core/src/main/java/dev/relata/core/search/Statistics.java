package dev.relata.core.search;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The work done so far.
 *
 * @param answers answers given
 * @param steps relation calls, alternatives tried, constraints run and equations applied
 * @param elapsed time since the start
 * @param relations counts by relation name, when the search is profiled or traced
 * @param rules the work of the rules that were evaluated a set at a time, when the search is profiled
 */
public record Statistics(
        long answers, long steps, Duration elapsed, Map<String, Counts> relations, List<RuleWork> rules) {
    /** How often one relation was called, and how often a call succeeded. */
    public record Counts(long calls, long successes) {}

    /**
     * The work of one plan of a rule. A rule has a plan for each of its calls that can give new rows, and may be cut into
     * parts.
     *
     * @param plan what it derives, and from what, in the order of the loops
     * @param rows the rows that were new
     * @param time includes that of the negations, aggregates and best values that it asked for
     */
    public record RuleWork(String rule, String plan, long rows, Duration time) {}

    /** With no rule evaluated a set at a time. */
    public Statistics(long answers, long steps, Duration elapsed, Map<String, Counts> relations) {
        this(answers, steps, elapsed, relations, List.of());
    }

    /** Copies the counts, in order of name. */
    public Statistics {
        relations = Collections.unmodifiableMap(new TreeMap<>(relations));
        rules = List.copyOf(rules);
    }
}
