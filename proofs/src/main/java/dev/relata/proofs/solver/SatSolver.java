package dev.relata.proofs.solver;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.proofs.smt.sat.Cdcl;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An incremental solver for clauses, which checks each of its results. A literal is a variable's number, from 1, or its
 * negative. Belongs to one thread.
 *
 * <pre>{@code
 * SatSolver solver = new SatSolver().addClause(1, 2).addClause(-1, 2);
 * SatResult result = solver.solve(-2);   // a refutation, whose core is [-2]
 * }</pre>
 */
public final class SatSolver {
    private static final int MOST_VARIABLES = Cdcl.MOST_VARIABLES;

    private final Cdcl search = new Cdcl(null);

    /** A solver without clauses. */
    public SatSolver() {}

    /** Adds the clause that one of the literals is true. */
    public SatSolver addClause(int... literals) {
        search.add(search.log.hypothesis(declared(literals)));
        return this;
    }

    private int[] declared(int[] literals) {
        int[] copy = literals.clone();
        for (int literal : copy) {
            if (literal == 0 || literal > MOST_VARIABLES || literal < -MOST_VARIABLES) {
                throw new IllegalArgumentException(
                        "a literal is a number from 1 to " + MOST_VARIABLES + " or its negative, unlike " + literal);
            }
            search.declareUpTo(Math.abs(literal));
        }
        return copy;
    }

    /** Solves the clauses, with these literals true for this call. */
    public SatResult solve(int... assumptions) {
        return solve(Budget.unlimited(), assumptions);
    }

    /** The same, under a budget in which a step is a decision or a conflict. */
    public SatResult solve(Budget budget, int... assumptions) {
        int[] assumed = declared(assumptions);
        try {
            int step = search.search(assumed, new Meter(budget));
            return step == Cdcl.NO_STEP ? checkedModel(assumed) : checkedRefutation(step, assumed);
        } catch (Halt halt) {
            return new SatResult.Unknown(halt.reason());
        }
    }

    private SatResult checkedModel(int[] assumptions) {
        SatResult.Model model = new SatResult.Model(search.model());
        if (!IntStream.of(assumptions).allMatch(model::isTrue)
                || !IntStream.of(search.log.hypotheses.toArray())
                        .allMatch(step ->
                                IntStream.of(search.log.conclusion(step)).anyMatch(model::isTrue))) {
            throw new IllegalStateException("the solver's model is wrong");
        }
        return model;
    }

    private SatResult checkedRefutation(int step, int[] assumptions) {
        Resolution proof = new Resolution(search.log, step);
        Set<Integer> assumed = IntStream.of(assumptions).boxed().collect(Collectors.toSet());
        if (!proof.isRefutation(
                leaf -> leaf.rule() == Resolution.Rule.HYPOTHESIS || assumed.containsAll(leaf.conclusion()))) {
            throw new IllegalStateException("the solver's refutation is wrong");
        }
        return new SatResult.Refutation(proof);
    }

    /** The proof of a literal that the solver has found to follow from the clauses alone. */
    public Optional<Resolution> proofOf(int literal) {
        int step = search.stepOfFixed(declared(new int[] {literal})[0]);
        return step == Cdcl.NO_STEP ? Optional.empty() : Optional.of(new Resolution(search.log, step));
    }

    /** The work so far. */
    public SolverStatistics statistics() {
        return new SolverStatistics(search.decisions(), search.conflicts());
    }
}
