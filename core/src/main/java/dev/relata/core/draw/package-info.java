/**
 * Rewrites a goal for random draws: its relations run in place, on a share of fuel, and pick their rules by weight. Each answer of
 * the new goal is one of the old, but it may have fewer. Not trusted; uses the rules and everything below them.
 */
package dev.relata.core.draw;
