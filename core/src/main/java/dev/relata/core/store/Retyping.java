package dev.relata.core.store;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/**
 * Replaces what a variable gets bound to by an equal term with the variable's own Java classes. Whatever holds the
 * variable, or has been unified with it, then reads those classes too.
 */
public final class Retyping extends Watcher {
    /** Holds a variable, and the atom of its watcher. */
    private static final KeptConstraint KEPT = new KeptConstraint("retyped", 2) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            Retyping retyping = (Retyping) ((Atom<?>) term.second()).content();
            if (Cell.deref(term.first()) instanceof Cell cell
                    && !cell.attributes().isWatchedBy(retyping)) {
                store.watch(cell, retyping);
            }
            return true;
        }
    };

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
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        kept.accept(KEPT.apply(cell, Terms.opaque(this)));
        return true;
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
