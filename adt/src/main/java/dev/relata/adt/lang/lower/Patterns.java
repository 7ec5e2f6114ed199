package dev.relata.adt.lang.lower;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.List;

/** Prepares patterns for matching. */
public final class Patterns {
    private Patterns() {}

    /** Makes each part without variables a value, so that {@code {2, 1}} matches {@code {1, 2}}. */
    public static Term<?> canonical(Term<?> pattern, Position position) {
        return new Fold<Term<?>, Term<?>>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return node instanceof Compound<?> compound ? compound.arguments() : List.of();
            }

            @Override
            protected Term<?> combine(Term<?> node, List<Term<?>> parts) {
                if (!(node instanceof Compound<?> compound)) {
                    return node;
                }
                Term<?>[] arguments = parts.toArray(new Term<?>[0]);
                try {
                    return node.isGround() && compound.functor() instanceof Op generator
                            ? Evaluator.call(generator, arguments, new Meter(Budget.unlimited(), false), null)
                            : compound.functor().apply(arguments);
                } catch (Undefined e) {
                    throw position.failure(e.call().toString(4, 20)
                            + " is no value: its index must be the size of the sequence before it");
                }
            }
        }.over(pattern);
    }
}
