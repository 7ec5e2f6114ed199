package dev.relata.core.store;

import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * The variables that a unifier can bind although no term of the search holds them. Each counts as younger than any
 * real variable, so where the two meet it is the bystander that gets bound.
 */
final class Bystanders {
    private static final long EQUATION = Long.MAX_VALUE - 1;
    private static final long FIRST_WILDCARD = 1L << 62;

    private Bystanders() {}

    /** One that has an equation between binders solved, when it is bound to the pair of them. */
    static Cell forEquation() {
        Cell cell = new Cell(EQUATION);
        cell.state = Attributes.NONE.with(NominalEquation.DEFERRED);
        return cell;
    }

    /** One that stands for a wildcard of a disequality, and is bound only on trial. */
    static Cell forWildcard(int number) {
        return new Cell(FIRST_WILDCARD + number);
    }

    static boolean includes(Cell cell) {
        return cell.id >= FIRST_WILDCARD;
    }

    /** A unifier with each wildcard's value put in its place, and each equation as a pair of binders at the end. */
    static Term<?>[] removedFrom(Term<?>[] unifier) {
        Map<Term<?>, Term<?>> wildcards = new IdentityHashMap<>();
        List<Term<?>> pairs = new ArrayList<>();
        List<Term<?>> binders = new ArrayList<>();
        for (int i = 0; i < unifier.length; i += 2) {
            Cell cell = (Cell) unifier[i];
            if (cell.id == EQUATION) {
                binders.addAll(sidesOf((Compound<?>) unifier[i + 1]));
            } else if (includes(cell)) {
                wildcards.put(cell, unifier[i + 1]);
            } else {
                Collections.addAll(pairs, cell, unifier[i + 1]);
            }
        }
        pairs.replaceAll(term -> term.resolve(variable -> followed(variable, wildcards)));
        pairs.addAll(binders);
        return pairs.toArray(new Term<?>[0]);
    }

    private static Term<?> followed(Term<?> variable, Map<Term<?>, Term<?>> bindings) {
        Term<?> term = variable;
        while (bindings.containsKey(term)) {
            term = bindings.getOrDefault(term, term);
        }
        return term;
    }

    private static List<Term<?>> sidesOf(Compound<?> equation) {
        if (!Wildcard.in(Cell.resolve(equation)).isEmpty()) {
            throw new UnsupportedGoalException("a wildcard cannot stand inside a binder that meets one of another nom;"
                    + " let it stand for the whole binder, or take the binder apart first");
        }
        return equation.arguments();
    }
}
