package dev.relata.core.store;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A variable of a running search. Its state is the one of the branch that runs now, and changes only through the
 * {@link Trail}. A cell also serves as a box for any other state that must be undone on backtracking.
 */
public final class Cell extends Var<Object> {
    /** Null if unbound; {@link Attributes} if unbound and constrained; a term if bound. */
    @Nullable
    Object state;

    /** Grows with the time of creation. */
    final long id;

    Cell(long id) {
        super("_", (int) id * 0x9E3779B1);
        this.id = id;
    }

    /** Follows bindings to a term that is not a bound variable. */
    public static Term<?> deref(Term<?> start) {
        Term<?> term = start;
        while (term instanceof Cell cell && cell.state instanceof Term<?> value) {
            term = value;
        }
        return term;
    }

    /** Replaces bound variables all the way down. */
    public static Term<?> resolve(Term<?> start) {
        Term<?> term = deref(start);
        return term.isGround() || term instanceof Var ? term : term.resolve(Cell::deref);
    }

    /** The resolved term if no unbound variable is in it, and else null. A term that has one is seldom copied for that. */
    public static @Nullable Term<?> valueIfGround(Term<?> start) {
        Term<?> term = deref(start);
        if (term.isGround()) {
            return term;
        } else if (allowanceIfNoUnknown(term, Store.DEEPEST_RECURSION) < 0) {
            return null;
        }
        Term<?> resolved = resolve(term);
        return resolved.isGround() ? resolved : null;
    }

    /** Whether a search of at most so many nodes shows that no unbound variable is in a term. */
    public static boolean isGroundWithin(Term<?> term, int nodes) {
        return allowanceIfNoUnknown(term, nodes + 1) > 0;
    }

    /** Searches at most so many nodes for an unbound variable; -1 if it finds one, and 0 if it may not have seen all. */
    private static int allowanceIfNoUnknown(Term<?> start, int allowance) {
        Term<?> term = deref(start);
        if (term.isGround() || !(term instanceof Compound<?> compound)) {
            return term.isGround() ? allowance : -1;
        }
        int left = allowance - 1;
        for (int i = 0; i < compound.arity() && left > 0; i++) {
            left = allowanceIfNoUnknown(compound.argument(i), left);
        }
        return left;
    }

    /** Resolves each of the terms. */
    public static List<Term<?>> resolveAll(Term<?>[] terms) {
        Term<?>[] resolved = new Term<?>[terms.length];
        for (int i = 0; i < terms.length; i++) {
            resolved[i] = resolve(terms[i]);
        }
        return List.of(resolved);
    }

    /** The constraints on an unbound variable. */
    public Attributes attributes() {
        return state instanceof Attributes attributes ? attributes : Attributes.NONE;
    }

    /** What a box holds. */
    public @Nullable Object content() {
        return state;
    }

    @Override
    public String name() {
        return "_" + Math.abs(id);
    }
}
