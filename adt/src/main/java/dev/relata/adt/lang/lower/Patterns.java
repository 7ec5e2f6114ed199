package dev.relata.adt.lang.lower;

import dev.relata.adt.run.evaluate.Evaluator;
import dev.relata.adt.text.Position;
import dev.relata.adt.theory.Fold;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.store.TermInternals;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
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
                if (compound.functor() == Prelude.WITH_ENTRY && !node.isGround()) {
                    return inOrder(arguments[0], arguments[1], arguments[2], position);
                }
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

    /** An entry before a map's pattern, moved past the lesser keys, so that keys without variables may come in any order. */
    private static Term<?> inOrder(Term<?> key, Term<?> value, Term<?> others, Position position) {
        Deque<Compound<?>> lesser = new ArrayDeque<>();
        Term<?> rest = others;
        while (key.isGround()
                && Packing.view(rest) instanceof Compound<?> entry
                && entry.arity() > 0
                && entry.first().isGround()) {
            int order = TermInternals.keyOrder().compare(entry.first(), key);
            if (order == 0) {
                throw position.failure("this pattern has the key " + key.toString(4, 20) + " twice");
            } else if (order > 0) {
                break;
            }
            lesser.push(entry);
            rest = entry.argument(2);
        }
        Term<?> whole = Prelude.WITH_ENTRY.apply(key, value, rest);
        for (Compound<?> entry : lesser) {
            whole = Prelude.WITH_ENTRY.apply(entry.first(), entry.second(), whole);
        }
        return whole;
    }
}
