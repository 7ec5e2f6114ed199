package dev.relata.proofs.rewrite;

import dev.relata.core.term.Term;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.trusted.logic.Node;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A rule at fixed sorts.
 *
 * @param isOriented if not, it rewrites only an instance that it makes smaller
 * @param derivation of an instance, from the values of its variables and the derivations of its conditions; none if the
 *     solver is to justify it
 */
public record Law(
        DefiningRule rule, boolean isOriented, @Nullable BiFunction<List<Node>, List<Term<?>>, Term<?>> derivation) {
    /** A law that may be generic. */
    public interface Schema {
        /** The law at the sorts of a term, or null if they do not fit. */
        @Nullable
        Law at(Node term);
    }

    /** A fact at some values of its variables. */
    public record Use(Node fact, List<Node> values) {}
}
