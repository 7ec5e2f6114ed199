package dev.relata.adt.model;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import org.jspecify.annotations.Nullable;

/** An equation. It applies where its left side matches, its guard is true, and no earlier one applies. */
public record Rule(Compound<?> left, @Nullable Term<?> guard, Term<?> right, Position position) {
    /** Compiling a left side recurses on its nodes. */
    private static final int MOST_NODES = 600;

    /** Refuses a left side that is too large to compile. */
    public Rule {
        Deque<Term<?>> unvisited = new ArrayDeque<>(left.arguments());
        for (int nodes = 0; !unvisited.isEmpty(); ) {
            if (unvisited.pop() instanceof Compound<?> compound) {
                unvisited.addAll(compound.arguments());
                nodes++;
            }
            if (nodes > MOST_NODES) {
                throw position.failure("patterns may have at most " + MOST_NODES
                        + " generators; compare with a large value in a guard");
            }
        }
    }

    @Override
    public String toString() {
        return Notation.asCall(left) + " = " + right + (guard == null ? "" : " when " + guard);
    }
}
