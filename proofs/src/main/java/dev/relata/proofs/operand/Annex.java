package dev.relata.proofs.operand;

import java.util.function.Function;

/**
 * What a node of a proof hides from the API: its operands, and a way to make its like with others. It is not nested in
 * {@link Operands}, since JDK 17's javadoc fails on a supertype that names a member of an unexported record.
 */
public record Annex<P>(Operands operands, Function<Operands, P> nodeWith) {}
