/**
 * Finds out why a goal fails, by asking the engine about parts of its rules. It names as failing only what such a search
 * has refuted, or what follows from that. Not trusted; uses the rules and everything below them.
 */
package dev.relata.core.whynot;
