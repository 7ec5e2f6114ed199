package dev.relata.core.machine;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Wildcard;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The values of the variables that a goal mentions but does not declare. */
public final class Scope {
    private final @Nullable Scope parent;
    private final Map<Var<?>, Term<?>> values;
    /** Inside a negation: what is not declared in this scope's chain up to here must be ground. */
    private final boolean endsNegation;

    private final Scope root;
    private final @Nullable Store store;
    private final String relation;

    private Scope(
            @Nullable Scope parent,
            Map<Var<?>, Term<?>> values,
            boolean endsNegation,
            @Nullable Store store,
            String relation) {
        this.parent = parent;
        this.values = values;
        this.endsNegation = endsNegation;
        this.root = parent == null ? this : parent.root;
        this.store = store;
        this.relation = relation;
    }

    /** The scope of a query, in which each free variable gets a cell when it is first met. */
    public static Scope open(Store store, List<Var<?>> known) {
        Map<Var<?>, Term<?>> cells = new IdentityHashMap<>(known.size());
        for (Var<?> variable : known) {
            requireNoWildcard(variable);
            cells.put(variable, store.newCell());
        }
        return new Scope(null, cells, false, store, "");
    }

    /** The scope of a relation's body, which has no free variables. */
    static Scope closed(String relation) {
        return new Scope(null, Map.of(), false, null, relation);
    }

    Scope with(Map<Var<?>, Term<?>> locals) {
        return locals.isEmpty() ? this : new Scope(this, locals, false, null, relation);
    }

    Scope negated() {
        return new Scope(this, Map.of(), true, null, relation);
    }

    /** The value of a variable. */
    public Term<?> valueOf(Var<?> variable) {
        boolean negated = false;
        Term<?> value = null;
        for (Scope scope = this; scope != null && value == null; scope = scope.parent) {
            negated |= scope.endsNegation;
            value = scope.values.get(variable);
        }
        if (value == null) {
            return unknown(variable, negated);
        } else if (negated && !Cell.resolve(value).isGround()) {
            throw hiddenFromNegation(variable);
        }
        return value;
    }

    private Term<?> unknown(Var<?> variable, boolean negated) {
        if (variable instanceof Cell) {
            return variable;
        }
        requireNoWildcard(variable);
        if (root.store == null) {
            throw new UnsupportedGoalException("the relation " + relation + " uses the variable " + variable
                    + " from outside its body; pass it as an argument");
        } else if (negated) {
            throw hiddenFromNegation(variable);
        }
        Cell cell = root.store.newSharedCell();
        root.values.put(variable, cell);
        return cell;
    }

    private static void requireNoWildcard(Var<?> variable) {
        if (variable instanceof Wildcard) {
            throw new UnsupportedGoalException(
                    "a wildcard can only be written in the terms of neq or differ; elsewhere use a fresh variable");
        }
    }

    private static UnsupportedGoalException hiddenFromNegation(Var<?> variable) {
        return new UnsupportedGoalException("a negation could not wait for " + variable
                + ", which only the function of a project mentions; bind it first, or project it too");
    }
}
