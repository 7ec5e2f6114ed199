package dev.relata.proofs.kernel;

import dev.relata.core.term.Opaque;
import dev.relata.core.term.Term;

/** A formula that is taken on trust. Every theorem that rests on it bears its name. */
@Opaque
public record Axiom(String name, Term<?> formula) {}
