package dev.relata.adt.theory;

import dev.relata.adt.text.Position;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * An equation. It applies where its left side matches, its guard is true, and no earlier one applies.
 *
 * @param formulas gives it as the kernel takes it
 */
public record Rule(
        Compound<?> left, @Nullable Term<?> guard, Term<?> right, Position position, Supplier<TypedEquation> formulas) {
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

    /** One that was never a tree. A proof can cite it only if it has no guard, and its right side is a pattern too. */
    public Rule(Compound<?> left, @Nullable Term<?> guard, Term<?> right, Position position) {
        this(left, guard, right, position, () -> {
            Term<?> call = Formulas.ofLeftSide(left, Var::name);
            return new TypedEquation(
                    call,
                    Formulas.ofPattern(guard == null ? Natives.TRUE : guard, Prelude.BOOL_SORT, Var::name),
                    Formulas.ofPattern(right, Formulas.sortOf(call), Var::name));
        });
    }

    @Override
    public String toString() {
        return Notation.asCall(left) + " = " + right + (guard == null ? "" : " when " + guard);
    }
}
