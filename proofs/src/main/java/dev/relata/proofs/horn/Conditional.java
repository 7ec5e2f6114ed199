package dev.relata.proofs.horn;

import dev.relata.proofs.trusted.logic.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A part of a formula in the shape of a rule: for all values of its unknowns, the conditions imply the conclusion. The
 * unknown at place i is the index i, so a term without unknowns is closed.
 *
 * @param unknowns first the variables of the formula itself, if it is universal, and then those of its quantifiers
 * @param calls the relations' calls that the conclusion promises, with a chosen value for each {@code exists}
 * @param openings the quantifiers that were opened on the way from the formula
 */
public record Conditional(
        List<Node> unknowns, List<Node> conditions, Node conclusion, List<Node> calls, List<Opened> openings) {
    /** A quantifier at a value or, without one, at the value that decides it. */
    public record Opened(Node quantified, @Nullable Node value) {}

    /** How many of its conditions are relations' calls. */
    public int premises() {
        int count = 0;
        for (Node condition : conditions) {
            count += HornForms.isCall(condition) ? 1 : 0;
        }
        return count;
    }
}
