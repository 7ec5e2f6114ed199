package dev.relata.core.store;

import dev.relata.core.term.Term;
import java.util.function.UnaryOperator;

/**
 * Replaces what a variable gets bound to by an equal term with the variable's own Java classes. Whatever holds the
 * variable, or has been unified with it, then reads those classes too.
 */
public final class Retyping extends Watcher {
    private final UnaryOperator<Term<?>> typed;

    /** The function is given anything but a variable, and must give an equal term. */
    public Retyping(UnaryOperator<Term<?>> typed) {
        this.typed = typed;
    }

    /** Watches a dereferenced term, if it is a variable. */
    public void watch(Store store, Term<?> term) {
        if (term instanceof Cell cell) {
            store.watch(cell, this);
        }
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        Term<?> found = Cell.deref(bound);
        Term<?> own = found instanceof Cell ? found : typed.apply(found);
        if (own != found) {
            store.set(bound, own);
        }
        watch(store, found);
        return true;
    }
}
