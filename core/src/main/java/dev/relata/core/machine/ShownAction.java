package dev.relata.core.machine;

import dev.relata.core.term.Term;
import java.util.function.Supplier;

/** A constraint's action, and how people read that constraint, over the terms that it was written with. */
public record ShownAction(Action action, Supplier<Term<?>> shown) implements Action {
    @Override
    public boolean apply(Machine machine, Term<?>[] arguments) {
        return action.apply(machine, arguments);
    }
}
