package dev.relata.proofs.kernel;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A derivation's unchecked steps, each after its premises, until one fails. Checking them in this order only saves the
 * memory of a deep recursion, so nothing here is trusted.
 */
final class PremisesFirst implements Iterator<Term<?>> {
    private static final Set<Functor> RULES =
            Stream.of(Inference.values()).map(Inference::functor).collect(Collectors.toSet());
    /** Lies on a step whose premises are above it. */
    private static final Term<?> EXPANDED = Terms.symbol("expanded");

    private final Session session;
    private final Deque<Term<?>> stack = new ArrayDeque<>();

    PremisesFirst(Session session, Term<?> derivation) {
        this.session = session;
        push(derivation);
    }

    static boolean isStep(Term<?> term) {
        return term instanceof Compound<?> step && RULES.contains(step.functor());
    }

    private void push(Term<?> part) {
        Term<?> rest = part;
        for (;
                rest instanceof Compound<?> list && list.functor() == Functor.CONS && isStep(list.first());
                rest = list.second()) {
            stack.push(list.first());
        }
        if (isStep(rest)) {
            stack.push(rest);
        }
    }

    @Override
    public boolean hasNext() {
        while (stack.peek() instanceof Compound<?> step) {
            if (session.derived.get(step) != null) {
                stack.pop();
                continue;
            }
            stack.push(EXPANDED);
            for (int i = step.arity() - 1; i >= 0; i--) {
                push(step.argument(i));
            }
        }
        return !stack.isEmpty() && session.unfinished.isEmpty();
    }

    @Override
    public Term<?> next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        stack.pop();
        return stack.pop();
    }
}
