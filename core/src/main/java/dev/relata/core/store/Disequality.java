package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Two terms must never become equal. It watches one binding of their unifier only, since all of those bindings must
 * come about for it to fail. With {@link Wildcard}s the terms must differ for all values of those, so their bindings
 * come about by themselves and do not count.
 */
public final class Disequality extends Watcher {
    /** Holds the two sides, and the list of the variables in them that are wildcards. */
    private static final KeptConstraint KEPT = new KeptConstraint("differ", 3) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            List<Term<?>> wildcards = Terms.elements(term.argument(2));
            Compound<?> sides =
                    wildcards.isEmpty() ? term : (Compound<?>) Wildcard.instance(store, term, wildcards, Map.of());
            return Disequality.post(store, sides.first(), sides.second());
        }
    };

    private static final int MOST_COMPARED = 8;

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
            return isKnown(cell, right) || watch(store, cell, right, left, right);
        } else if (right instanceof Cell cell) {
            return isKnown(cell, left) || watch(store, cell, left, left, right);
        } else if (left instanceof Atom<?> atom && right instanceof Compound) {
            return !(TermInternals.onItsOwn(atom) instanceof Compound<?> record) || post(store, record, right);
        } else if (right instanceof Atom && left instanceof Compound) {
            return post(store, right, left);
        } else if (left.isGround() && right.isGround()) {
            return !left.equals(right) && !store.unifyUnlike(left, right);
        } else if (!(left instanceof Compound && right instanceof Compound)) {
            return true;
        }
        Term<?>[] unifier = bindings(store, left, right);
        if (unifier == null || unifier.length == 0) {
            return unifier == null;
        } else if (!(unifier[0] instanceof Cell)) {
            return postpone(store, left, right, List.of(unifier));
        }
        return unifier.length == 2
                ? post(store, unifier[0], unifier[1])
                : watch(store, (Cell) unifier[0], unifier[1], left, right);
    }

    /**
     * Whether a variable's kind or newest constraints already keep it from a value. An interpreter asks that of the same
     * names at each look-up, and each copy would be undone and redone at every switch of branch.
     */
    private static boolean isKnown(Cell cell, Term<?> value) {
        if (!(cell.state instanceof Attributes attributes)) {
            return false;
        } else if (attributes.restriction instanceof AtomKind kind && !(value instanceof Cell) && !kind.admits(value)) {
            return true;
        }
        Attributes link = attributes;
        for (int seen = 0; link != null && seen < MOST_COMPARED; seen++, link = link.next) {
            if (link.watcher instanceof Disequality old
                    && (old.left == cell ? old.right == value : old.right == cell && old.left == value)) {
                return true;
            }
        }
        return false;
    }

    /** All that is left is that binders differ, which they can in their bodies or through a free nom. */
    private static boolean postpone(Store store, Term<?> left, Term<?> right, List<Term<?>> sides) {
        return Postponed.post(store, sides, new Residual("=/=", sides), () -> post(store, left, right));
    }

    /** The unifier without the bindings of wildcards. Two binders that must be equal come last, as a pair. */
    private static Term<?> @Nullable [] bindings(Store store, Term<?> left, Term<?> right) {
        Term<?>[] unifier = store.unifier(left, right);
        for (int i = 0; unifier != null && i < unifier.length; i += 2) {
            if (Bystanders.includes((Cell) unifier[i])) {
                return Bystanders.removedFrom(unifier);
            }
        }
        return unifier;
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
        Term<?>[] pairs = remaining(store);
        return pairs == null || !store.hasWildcards
                ? pairs
                : Terms.elements(Wildcard.shown(Terms.list(Cell.resolveAll(pairs))))
                        .toArray(pairs);
    }

    private Term<?> @Nullable [] remaining(Store store) {
        return spent != null && spent.state != null ? null : bindings(store, left, right);
    }

    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        Term<?>[] pairs = remaining(store);
        if (pairs == null || !visible.containsAll(mentions(store))) {
            return true;
        }
        Term<?> variables = Terms.nil();
        Term<?> values = Terms.nil();
        for (int i = 0; i < pairs.length; i += 2) {
            variables = Functor.CONS.apply(Cell.resolve(pairs[i]), variables);
            values = Functor.CONS.apply(Cell.resolve(pairs[i + 1]), values);
        }
        List<Var<?>> wildcards = store.hasWildcards ? Wildcard.in(Functor.CONS.apply(variables, values)) : List.of();
        kept.accept(KEPT.apply(variables, values, Terms.list(wildcards)));
        return true;
    }

    @Override
    protected List<Var<?>> mentions(Store store) {
        Term<?>[] pairs = forbidden(store);
        return pairs == null ? List.of() : Terms.list(Cell.resolveAll(pairs)).variables();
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
