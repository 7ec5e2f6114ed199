package dev.relata.proofs.solver;

import dev.relata.adt.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A user's theory. It gives meaning to operations that have no equations, through lemmas. Its lemmas are assumptions of
 * a refutation, unless it has a {@link #checker}. An instance serves one solver.
 */
public non-sealed interface Plugin extends SolverTheory {
    /** The solver, as a theory sees it. */
    interface Host {
        /** An expression as a term of this solver. */
        Subterm term(Expr<?> expression);

        /** Whether the search has made a formula true. */
        boolean isTrue(Subterm formula);

        /** Whether the search has made two terms equal. */
        boolean areEqual(Subterm a, Subterm b);

        /**
         * Reports that these formulas, which are true now, cannot all be.
         *
         * @throws IllegalArgumentException if one is not true
         */
        void conflict(List<Subterm> formulas);

        /**
         * Reports that a formula follows from some that are true now.
         *
         * @throws IllegalArgumentException if a reason is not true
         */
        void imply(Subterm formula, List<Subterm> reasons);

        /** Adds, for good, the clause that one of the formulas holds. It may have new terms. */
        void addLemma(List<Subterm> clause);

        /** The one object of a class that this solver's theories share; the first to ask for it makes it. */
        <T> T shared(Class<T> type, Supplier<? extends T> maker);
    }

    /** Its name, which its lemmas bear. */
    String name();

    /** Before anything else; again if the solver starts afresh, after running out of memory or gaining a built-in theory. */
    default void setUp(Host host) {}

    /** A term or an atom has entered the search, after its arguments. */
    default void meet(Subterm term) {}

    /** A decision level begins. */
    default void push() {}

    /** So many levels are undone, with what was assigned in them. */
    default void pop(int levels) {}

    /** An atom, or the negation of one, has become true. */
    default void assigned(Subterm literal) {}

    /** The time to report conflicts and implications from what has been assigned. */
    default void propagate() {}

    /** Every atom has a value. Unless it reports a conflict or adds a lemma now, the theory accepts them. */
    default void finalCheck() {}

    /** Values for applications of its operations that the search has not met, such as {@code host.term(Bool.TRUE)}. */
    default Map<Subterm, Subterm> model() {
        return Map.of();
    }

    /** A test of whether a clause holds in the theory, which should share no code with the search. */
    default Optional<Predicate<List<Subterm>>> checker() {
        return Optional.empty();
    }
}
