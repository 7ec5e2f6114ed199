package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Node;
import org.jspecify.annotations.Nullable;

/** An induction: a way to take a formula apart into cases, each with its hypotheses. {@link Schemes} chooses among them. */
interface Scheme {
    /** The proof of the formula, or null if the branch leaves one of its cases open. */
    @Nullable
    Outline prove(Node formula, SearchPlace branch);
}
