package dev.relata.adt.build;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.model.Declaration;
import dev.relata.adt.model.Types;
import dev.relata.adt.syntax.Syntax;
import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** The choice of what a name means, made as soon as the sorts around it leave one candidate. */
final class Overload extends Propagator {
    final Syntax syntax;
    final List<Declaration> candidates;
    /** The sorts of the result and the arguments, as a list. */
    final Term<?> sorts;

    private final Consumer<Overload> onConflict;
    private final Cell chosen;

    Overload(Store store, Syntax syntax, List<Declaration> candidates, Term<?> sorts, Consumer<Overload> onConflict) {
        super(store, false);
        this.syntax = syntax;
        this.candidates = candidates;
        this.sorts = sorts;
        this.onConflict = onConflict;
        this.chosen = store.newCell();
    }

    /** The sorts of a declaration's result and parameters, with a new unknown for each sort parameter. */
    static List<Term<?>> instantiate(Declaration declaration, Store store) {
        Map<Term<?>, Term<?>> unknowns = new HashMap<>();
        UnaryOperator<Term<?>> meaning = parameter -> unknowns.computeIfAbsent(parameter, unused -> store.newCell());
        List<Term<?>> sorts = new ArrayList<>();
        sorts.add(Types.instantiate(declaration.result, meaning));
        for (Term<?> parameter : declaration.parameters) {
            sorts.add(Types.instantiate(parameter, meaning));
        }
        return sorts;
    }

    Declaration chosen() {
        return (Declaration) requireNonNull(chosen.content());
    }

    boolean choose(Store store, Declaration declaration) {
        store.set(chosen, declaration);
        return retire(store) && store.unify(sorts, Terms.list(instantiate(declaration, store)));
    }

    @Override
    protected boolean propagate(Store store) {
        List<Declaration> viable = new ArrayList<>();
        for (Declaration candidate : candidates) {
            if (store.unifier(sorts, Terms.list(instantiate(candidate, store))) != null) {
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
