package dev.relata.proofs.advice;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;

/**
 * A derivation's unchecked steps, each after its premises, until one fails. Checking them in this order only saves the
 * memory of a deep recursion.
 */
public final class PremisesFirst implements Iterator<Term<?>> {
    /** Lies on a step whose premises are above it. */
    private static final Term<?> EXPANDED = Terms.symbol("expanded");

    private final Set<Functor> rules;
    private final Predicate<Term<?>> isChecked;
    private final BooleanSupplier hasFailed;
    private final Deque<Term<?>> stack = new ArrayDeque<>();

    public PremisesFirst(
            Term<?> derivation, Set<Functor> rules, Predicate<Term<?>> isChecked, BooleanSupplier hasFailed) {
        this.rules = rules;
        this.isChecked = isChecked;
        this.hasFailed = hasFailed;
        push(derivation);
    }

    private boolean isStep(Term<?> term) {
        return term instanceof Compound<?> step && rules.contains(step.functor());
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
            if (isChecked.test(step)) {
                stack.pop();
                continue;
            }
            stack.push(EXPANDED);
            for (int i = step.arity() - 1; i >= 0; i--) {
                push(step.argument(i));
            }
        }
        return !stack.isEmpty() && !hasFailed.getAsBoolean();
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
