package dev.relata.core.store;

import dev.relata.core.search.Residual;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One variable is another with noms permuted. It is never registered as undecided: {@link Orbit} keeps such links in
 * a form that has a solution.
 */
final class Suspension extends Propagator {
    final Term<?> left;
    final Permutation permutation;
    final Term<?> right;

    private Suspension(Store store, Cell left, Permutation permutation, Cell right) {
        super(store, true);
        this.left = left;
        this.permutation = permutation;
        this.right = right;
    }

    /** Makes one unbound variable the permuted other. */
    static void post(Store store, Cell left, Permutation permutation, Cell right) {
        Suspension added = new Suspension(store, left, permutation, right);
        store.hasNominalConstraints = true;
        store.watch(left, added);
        store.watch(right, added);
        store.schedule(added);
    }

    /** Whether it is live, and both its sides are still unknown. */
    boolean linksVariables() {
        return isLive() && Cell.deref(left) instanceof Cell && Cell.deref(right) instanceof Cell;
    }

    void drop(Store store) {
        retire(store);
    }

    @Override
    protected boolean wake(Store store, Cell bound) {
        if (isLive() && Cell.deref(bound) instanceof Cell other) {
            store.watch(other, this);
        }
        return super.wake(store, bound);
    }

    @Override
    protected boolean propagate(Store store) {
        return linksVariables()
                ? Orbit.of(store, (Cell) Cell.deref(left)).normalise()
                : retire(store) && NominalEquation.solve(store, left, permutation, right);
    }

    @Override
    public Residual residual() {
        return new Residual("==", List.of(Cell.resolve(left), permutation.shownOn(Cell.resolve(right))));
    }

    /** {@link Orbits#kept} writes it down, together with those that it is linked to. */
    @Override
    protected boolean keep(Store store, Cell cell, Set<Var<?>> visible, Consumer<Term<?>> kept) {
        return true;
    }

    @Override
    protected List<Var<?>> mentions(Store store) {
        return linksVariables() ? List.of((Cell) Cell.deref(left), (Cell) Cell.deref(right)) : List.of();
    }
}
