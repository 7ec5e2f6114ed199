package dev.relata.core.term;

/** The Java value of the tuple {@code (first, second)}. */
public record Pair<A, B>(A first, B second) {}
