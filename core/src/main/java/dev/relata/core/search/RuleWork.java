package dev.relata.core.search;

import java.time.Duration;

/**
 * The work of one plan of a rule that was evaluated a set at a time. A rule has a plan for each of its calls that can give
 * new rows, and may be cut into parts.
 *
 * @param rule the rule's name
 * @param plan what it derives, and from what, in the order of the loops. It is for people, and its wording may change
 * @param rows the rows that were new
 * @param time includes that of the negations, aggregates and best values that it asked for
 */
public record RuleWork(String rule, String plan, long rows, Duration time) {}
