package dev.relata.proofs.tree;

import java.util.Map;

/** A tree with a proof's shape, and a value at each node. */
public record Annotated<A>(Step step, A value, Map<String, Annotated<A>> children) {}
