package dev.relata.core.term;

/** The Java value of the tuple {@code (first, second, third)}. */
public record Triple<A, B, C>(A first, B second, C third) {}
