package dev.relata.adt.lang.infer;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** The choice of what a name means, made as soon as the sorts around it leave one candidate. */
final class Overload extends Propagator {
    final Tree syntax;
    final List<Declaration> candidates;
    /** The sorts of the result and the arguments, as a list. */
    final Term<?> sorts;

    /** Whether the name stands for a function, so that its one sort is that function's. */
    final boolean isReference;

    private final Consumer<Overload> onConflict;
    private final Cell chosen;

    Overload(
            Store store,
            Tree syntax,
            List<Declaration> candidates,
            Term<?> sorts,
            boolean isReference,
            Consumer<Overload> onConflict) {
        super(store, false);
        this.isReference = isReference;
        this.syntax = syntax;
        this.candidates = candidates;
        this.sorts = sorts;
        this.onConflict = onConflict;
        this.chosen = store.newCell();
    }

    Declaration chosen() {
        return (Declaration) requireNonNull(chosen.content());
    }

    /** Makes the choice, if the sorts have left it open; false if every candidate leads to a conflict. */
    boolean chooseFirstThatFits(Store store) {
        for (int i = 0; i < candidates.size() && isLive(); i++) {
            store.branch();
            int mark = store.mark();
            if (!choose(store, candidates.get(i)) || !store.settle()) {
                store.abandon();
                store.undo(mark);
            }
        }
        return !isLive();
    }

    private boolean choose(Store store, Declaration declaration) {
        store.set(chosen, declaration);
        return retire(store) && store.unify(sorts, sortsOf(declaration, store));
    }

    private Term<?> sortsOf(Declaration declaration, Store store) {
        List<Term<?>> own = declaration.instantiate(store::newCell);
        return isReference
                ? Terms.list(Prelude.FUNCTION.apply(
                        Tuples.sortOf(own.subList(1, own.size()), syntax.position()), own.get(0)))
                : Terms.list(own);
    }

    @Override
    protected boolean propagate(Store store) {
        List<Declaration> viable = new ArrayList<>();
        for (Declaration candidate : candidates) {
            if (store.unifier(sorts, sortsOf(candidate, store)) != null) {
                viable.add(candidate);
            }
        }
        if (viable.isEmpty()) {
            onConflict.accept(this);
            return false;
        }
        for (Var<?> unknown : Cell.resolve(sorts).variables()) {
            store.watch((Cell) unknown, this);
        }
        return viable.size() > 1 || choose(store, viable.get(0));
    }

    @Override
    public Residual residual() {
        return new Residual(candidates.get(0).name, List.of(sorts));
    }
}
