package dev.relata.core.store;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Two terms must never become equal. It watches one binding of their unifier only, since all of those bindings must
 * come about for it to fail.
 */
public final class Disequality extends Watcher {
    private static final KeptConstraint KEPT = new KeptConstraint("differ", 2) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            return Disequality.post(store, term.first(), term.second());
        }
    };

    private final Term<?> left;
    private final Term<?> right;
    /** Set once woken. Only one that watches two variables has it; without it, copies would double at each waking. */
    private final @Nullable Cell spent;

    private Disequality(Term<?> left, Term<?> right, @Nullable Cell spent) {
        this.left = left;
        this.right = right;
        this.spent = spent;
    }

    /** Adds the constraint; false if the terms are equal already. */
    public static boolean post(Store store, Term<?> first, Term<?> second) {
        Term<?> left = Cell.deref(first);
        Term<?> right = Cell.deref(second);
        if (left == right) {
            return false;
        } else if (left instanceof Cell cell) {
            return watch(store, cell, right, left, right);
        } else if (right instanceof Cell cell) {
            return watch(store, cell, left, left, right);
        } else if (left instanceof Atom<?> atom && right instanceof Compound) {
            return !(TermInternals.onItsOwn(atom) instanceof Compound<?> record) || post(store, record, right);
        } else if (right instanceof Atom && left instanceof Compound) {
            return post(store, right, left);
        } else if (left.isGround() && right.isGround()) {
            return !left.equals(right) && !store.unifyUnlike(left, right);
        } else if (!(left instanceof Compound && right instanceof Compound)) {
            return true;
        }
        Term<?>[] unifier = store.unifier(left, right);
        if (unifier == null || unifier.length == 0) {
            return unifier == null;
        }
        return unifier.length == 2
                ? post(store, unifier[0], unifier[1])
                : watch(store, (Cell) unifier[0], unifier[1], left, right);
    }

    private static boolean watch(Store store, Cell cell, Term<?> value, Term<?> left, Term<?> right) {
        Disequality added = new Disequality(left, right, value instanceof Cell ? store.newCell() : null);
        store.watch(cell, added);
        if (value instanceof Cell other) {
            store.watch(other, added);
            return added.informRestriction(store, other) && added.informRestriction(store, cell);
        }
        return added.informRestriction(store, cell);
    }

    @Override
    public boolean informRestriction(Store store, Cell cell) {
        Restriction restriction = cell.attributes().restriction;
        return restriction == null
                || (spent != null && spent.state != null)
                || restriction.avoid(
                        store, cell, left == cell ? Cell.deref(right) : right == cell ? Cell.deref(left) : null);
    }

    /** The bindings that together would break it, as variables and values in turn; null if nothing can any more. */
    public Term<?> @Nullable [] forbidden(Store store) {
        return spent != null && spent.state != null ? null : store.unifier(left, right);
    }

    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        Term<?>[] pairs = forbidden(store);
        Term<?> variables = Terms.nil();
        Term<?> values = Terms.nil();
        for (int i = 0; pairs != null && i < pairs.length; i += 2) {
            variables = Functor.CONS.apply(pairs[i], variables);
            values = Functor.CONS.apply(Cell.resolve(pairs[i + 1]), values);
        }
        Term<?> constraint = KEPT.apply(variables, values);
        if (pairs != null && visible.containsAll(constraint.variables())) {
            kept.accept(constraint);
        }
        return true;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        if (spent != null) {
            if (spent.state != null) {
                return true;
            }
            store.set(spent, true);
        }
        return post(store, left, right);
    }
}
