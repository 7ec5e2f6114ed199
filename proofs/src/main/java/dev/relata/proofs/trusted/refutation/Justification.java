package dev.relata.proofs.trusted.refutation;

import dev.relata.proofs.trusted.logic.Meanings;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Rational;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Why a clause is true in every model, once its witnesses have their values. */
public sealed interface Justification {
    /** The reasons that need no more than the clause. */
    enum Plain implements Justification {
        /** Its first formula is a junction, and the others are parts of that. */
        JUNCTION,
        /** Congruence and the laws of constructors contradict its negation. */
        CLOSURE,
        /** It says that an existential formula holds of its own witnesses. */
        WITNESS
    }

    /** It is one of the {@link Meanings} of a term. */
    record Meaning(Node subject) implements Justification {}

    /** It lists the ways to make a term. */
    record Cases(Node subject) implements Justification {}

    /** These multiples of the negations of its comparisons add up to something false. */
    record Farkas(List<Rational> factors) implements Justification {}

    /** It says that a universal formula implies its instance at these values. */
    record Instance(List<Node> values) implements Justification {}

    /** A user's theory says so. The test is that theory's checker; without one, the clause is an assumption. */
    record Foreign(String theory, @Nullable Predicate<List<Node>> checker) implements Justification {}
}
