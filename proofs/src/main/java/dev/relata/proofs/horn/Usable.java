package dev.relata.proofs.horn;

import dev.relata.proofs.trusted.logic.Node;
import org.jspecify.annotations.Nullable;

/**
 * A conditional that is known to hold.
 *
 * @param fact what a refutation must be given to use it; null for a formula that is supposed where it is used
 */
public record Usable(Conditional form, @Nullable Node fact) {}
