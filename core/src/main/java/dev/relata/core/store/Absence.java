package dev.relata.core.store;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;

/** A term must not occur in whatever the watched variable becomes, nor be equal to it. */
public final class Absence extends Watcher {
    private final Term<?> needle;

    private Absence(Term<?> needle) {
        this.needle = needle;
    }

    /** Adds the constraint; false if the needle occurs in the term already. */
    public static boolean post(Store store, Term<?> needle, Term<?> term) {
        return new Absence(Cell.deref(needle)).spread(store, term, Store.MOST_NODES, 0) >= 0;
    }

    /** The term that must be absent. */
    public Term<?> needle() {
        return needle;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        return spread(store, bound, Store.MOST_NODES, 0) >= 0;
    }

    /** Gives the allowance of nodes that is left, or -1 on failure. */
    private int spread(Store store, Term<?> start, int allowance, int depth) {
        int left = allowance;
        Term<?> term = Cell.deref(start);
        while (admits(store, term)) {
            if (!(term instanceof Compound<?> compound) || compound.arity() == 0) {
                return left;
            } else if (left == 0 || depth > Store.DEEPEST_RECURSION) {
                return LargeTerms.allNodes(store.meter(), term, true, node -> admits(store, node)) ? left : -1;
            }
            left--;
            int last = compound.arity() - 1;
            for (int i = 0; i < last; i++) {
                left = spread(store, compound.argument(i), left, depth + 1);
                if (left < 0) {
                    return -1;
                }
            }
            term = Cell.deref(compound.argument(last));
        }
        return -1;
    }

    /** Applies the constraint to one node, without its arguments. */
    private boolean admits(Store store, Term<?> node) {
        if (!(node instanceof Cell cell)) {
            return Disequality.post(store, needle, node);
        }
        int watchers = 0;
        for (Attributes link = cell.attributes(); link != null; link = link.next) {
            watchers++;
            if (link.watcher instanceof Absence other && other.needle.equals(needle)) {
                return true;
            }
        }
        store.meter().pace(watchers);
        store.watch(cell, this);
        // A needle that is a variable may be bound to this one, which would not wake this watcher.
        return Cell.deref(needle) instanceof Cell
                ? Disequality.post(store, needle, cell)
                : informRestriction(store, cell);
    }

    @Override
    public boolean informRestriction(Store store, Cell cell) {
        Restriction restriction = cell.attributes().restriction;
        return restriction == null || restriction.avoid(store, cell, Cell.deref(needle));
    }
}
