package dev.relata.core.search;

/** The order in which a search explores alternatives. */
public enum Strategy {
    /** Fair to every alternative, with the answers and the order of faster-miniKanren. */
    INTERLEAVING,
    /** Prolog's order, in the least time and memory; an endless alternative hides those after it. */
    DEPTH_FIRST,
    /** Depth-first under a growing bound on depth: finds every answer once, in little memory. */
    DEEPENING,
    /**
     * Different answers of all sizes, in an order that a seed decides, with their unknown integers and values of sorts filled in. It
     * ends as complete where interleaving would, once it has given them all.
     */
    RANDOM
}
