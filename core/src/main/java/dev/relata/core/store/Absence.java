package dev.relata.core.store;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Atom;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** A term must not occur in whatever the watched variable becomes, nor be equal to it. */
public final class Absence extends Watcher {
    private static final KeptConstraint KEPT = new KeptConstraint("absent", 2) {
        @Override
        protected boolean post(Store store, Compound<?> term) {
            return Absence.post(store, term.first(), term.second());
        }
    };

    private final Term<?> needle;

    /** Whether the needle is a symbol, a string or a number, which no term can come to equal. */
    private final boolean isOfAtom;

    private Absence(Term<?> needle) {
        this.needle = needle;
        this.isOfAtom = AtomKind.of(needle) != null;
    }

    /** Adds the constraint; false if the needle occurs in the term already. */
    public static boolean post(Store store, Term<?> needle, Term<?> term) {
        return new Absence(Cell.deref(needle)).spread(store, term, true);
    }

    /** The term that must be absent. */
    public Term<?> needle() {
        return needle;
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        return spread(store, bound, true);
    }

    /** Whether a variable's watchers are all absences of atoms, as most of an interpreter's are. */
    static boolean areAllOfAtoms(Attributes attributes) {
        Attributes link = attributes;
        while (link != null && link.watcher instanceof Absence absence && absence.isOfAtom) {
            link = link.next;
        }
        return link == null;
    }

    /** Wakes such watchers in one walk over a value, whose plain variables come to share their list. */
    static boolean spreadTogether(Store store, Attributes absences, Term<?> value) {
        return spreadTogether(store, absences, value, Store.DEEPEST_RECURSION) >= 0;
    }

    /** Gives the allowance of nodes that is left, or -1 on failure. */
    private static int spreadTogether(Store store, Attributes absences, Term<?> start, int allowance) {
        int left = allowance;
        Term<?> term = Cell.deref(start);
        while (left > 0 && term instanceof Compound<?> pair && pair.functor() == Functor.CONS) {
            left = spreadTogether(store, absences, pair.first(), left - 1);
            term = Cell.deref(pair.second());
        }
        if (left < 0 || term == Terms.nil()) {
            return left;
        } else if (term instanceof Cell cell && (cell.state == null || cell.state == absences)) {
            if (cell.state == null) {
                store.set(cell, absences);
            }
            return left;
        }
        boolean isAtom = term.isGround() && !(term instanceof Compound);
        for (Attributes link = absences; link != null; link = link.next) {
            Absence absence = (Absence) requireNonNull(link.watcher);
            if (isAtom ? absence.needle.equals(term) : !absence.spread(store, term, true)) {
                return -1;
            }
        }
        return left;
    }

    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        Term<?> value = Cell.resolve(needle);
        if (visible.containsAll(value.variables())) {
            kept.accept(KEPT.apply(value, cell));
        }
        return true;
    }

    @Override
    protected List<Var<?>> mentions(Store store) {
        return Cell.resolve(needle).variables();
    }

    /** Applies the constraint to the parts of a term, and to the term itself if it {@code isPart} of the value. */
    private boolean spread(Store store, Term<?> term, boolean isPart) {
        if (!isOfAtom && Cell.deref(needle) instanceof Atom<?> atom && atom.content() instanceof Nom) {
            // A bound nom is no part of a value: an equal one has another in its place.
            return Freshness.post(store, needle, term);
        }
        return spread(store, term, isPart, Store.MOST_NODES, 0) >= 0;
    }

    /** Gives the allowance of nodes that is left, or -1 on failure. */
    private int spread(Store store, Term<?> start, boolean startIsPart, int allowance, int depth) {
        int left = allowance;
        Term<?> term = Cell.deref(start);
        boolean isPart = startIsPart;
        while (admits(store, term, isPart)) {
            if (!(term instanceof Compound<?> compound) || compound.arity() == 0) {
                return left;
            } else if (left == 0 || depth > Store.DEEPEST_RECURSION) {
                return LargeTerms.allNodes(store.meter(), term, true, node -> admitsArguments(store, node)) ? left : -1;
            }
            left--;
            int last = compound.arity() - 1;
            for (int i = 0; i < last; i++) {
                left = spread(store, compound.argument(i), compound.functor().isPart(i), left, depth + 1);
                if (left < 0) {
                    return -1;
                }
            }
            term = Cell.deref(compound.argument(last));
            isPart = compound.functor().isPart(last);
        }
        return -1;
    }

    private boolean admitsArguments(Store store, Term<?> node) {
        if (node instanceof Compound<?> compound) {
            for (int i = 0; i < compound.arity(); i++) {
                if (!admits(
                        store,
                        Cell.deref(compound.argument(i)),
                        compound.functor().isPart(i))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Applies the constraint to one node, without its arguments. */
    private boolean admits(Store store, Term<?> node, boolean isPart) {
        if (!(node instanceof Cell cell)) {
            if (isOfAtom) {
                return !isPart || !needle.equals(node);
            }
            if (node instanceof Compound<?> compound && compound.isBinder()) {
                requireNeedleWithoutNoms();
            }
            return !isPart || Disequality.post(store, needle, node);
        } else if (!isPart) {
            store.watch(cell, new InRest());
            return true;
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

    /** Whether any other needle is in a binder's body would depend on the choice of the binder's nom. */
    private void requireNeedleWithoutNoms() {
        Term<?> value = Cell.resolve(needle);
        if (!value.isGround() || !Noms.in(value).isEmpty()) {
            throw new UnsupportedGoalException("absent cannot look for " + value.toString(4, 20)
                    + " inside a binder; look for a nom, or for a ground term without noms");
        }
    }

    @Override
    public boolean informRestriction(Store store, Cell cell) {
        Restriction restriction = cell.attributes().restriction;
        return restriction == null || restriction.avoid(store, cell, Cell.deref(needle));
    }

    /** Watches the unknown rest of a collection, which may equal the needle but must not hold it. */
    private final class InRest extends Watcher {
        @Override
        protected boolean wake(Store store, Cell bound) {
            return spread(store, bound, false);
        }
    }
}
