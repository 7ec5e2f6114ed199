package dev.relata.adt.run.narrow;

import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Packing;
import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.MapTerms;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * Ties an unknown text or map to its {@linkplain Packing view}, which is what calls split and the enumerator fills in.
 * An unknown has one view for all its uses, and two that are unified share theirs. Once the unknown is bound, the view
 * is its value's; once the view is known, but for a map's values, the unknown is bound to what it packs to.
 *
 * <p>Unification does not see into a view, so the occurs check for views is made by {@link Membership}.
 */
final class View extends Propagator {
    private final Cell packed;
    private final Cell view;

    /** Holds the parts of the view that are not known to be ground yet, so that none is searched twice. */
    private final Cell unchecked;

    private View(Store store, Cell packed) {
        super(store, false);
        this.packed = packed;
        this.view = store.newCell();
        this.unchecked = store.newCell();
    }

    /** The view of a term of a packed sort, dereferenced. */
    static Term<?> of(Store store, Term<?> term) {
        Term<?> value = Cell.deref(term);
        if (!(value instanceof Cell unknown)) {
            return Packing.view(value);
        }
        View known = on(unknown);
        if (known == null) {
            known = new View(store, unknown);
            store.watch(unknown, known);
            store.watch(known.view, known);
            store.register(known);
        }
        return Cell.deref(known.view);
    }

    /** A term of any sort, dereferenced; for an unknown that has been given a view, that view. */
    static Term<?> ifAny(Term<?> term) {
        Term<?> value = Cell.deref(term);
        View known = value instanceof Cell unknown ? on(unknown) : null;
        return known == null ? value : Cell.deref(known.view);
    }

    /** The one that ties an unbound variable; not one that waits for it as a part. */
    private static @Nullable View on(Cell unknown) {
        for (Watcher watcher : unknown.attributes().watchers()) {
            if (watcher instanceof View tie && tie.isLive() && Cell.deref(tie.packed) == unknown) {
                return tie;
            }
        }
        return null;
    }

    @Override
    protected boolean propagate(Store store) {
        Term<?> value = Cell.deref(packed);
        if (!(value instanceof Cell unknown)) {
            return retire(store) && store.unify(view, Packing.view(value));
        }
        View other = on(unknown);
        if (other == null) {
            store.watch(unknown, this);
        } else if (other != this) {
            return retire(store) && store.unify(view, other.view);
        }
        Cell awaited = firstUnknown(store);
        if (awaited == null) {
            // The next run compares the view with the value's own, which fails if its key was not the least.
            return store.unify(unknown, packedView());
        } else if (!awaited.attributes().isWatchedBy(this)) {
            store.watch(awaited, this);
        }
        return true;
    }

    /** What the packing waits for, if anything. */
    private @Nullable Cell firstUnknown(Store store) {
        Term<?> shape = Cell.deref(view);
        if (!(shape instanceof Compound<?> cell)) {
            return shape instanceof Cell open ? open : null;
        }
        boolean isEntry = cell.functor() == Packing.ENTRY;
        Chain<Term<?>> parts =
                unchecked.content() == null ? new Chain<>(isEntry ? cell.first() : cell, null) : Chain.in(unchecked);
        while (parts != null) {
            Term<?> part = Cell.deref(parts.head());
            if (part instanceof Cell open) {
                store.set(unchecked, parts);
                return open;
            }
            parts = parts.tail();
            for (Var<?> variable : part.variables()) {
                parts = new Chain<>(variable, parts);
            }
        }
        if (isEntry && Cell.deref(cell.argument(2)) instanceof Cell rest) {
            return rest;
        }
        return null;
    }

    private Term<?> packedView() {
        Term<?> shape = Cell.deref(view);
        if (shape instanceof Compound<?> entry && entry.functor() == Packing.ENTRY) {
            return MapTerms.put(Cell.deref(entry.argument(2)), Cell.resolve(entry.first()), Cell.deref(entry.second()));
        }
        return shape instanceof Compound<?> text && text.functor() == Packing.TEXT
                ? Natives.pack(Cell.resolve(text))
                : shape;
    }

    @Override
    public boolean computes(Cell cell) {
        return isLive() && Cell.deref(packed) == cell && !(Cell.deref(view) instanceof Cell);
    }

    @Override
    public Residual residual() {
        return new Residual("packs", Cell.resolveAll(new Term<?>[] {view, packed}));
    }
}
