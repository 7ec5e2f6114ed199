package dev.relata.proofs.refute;

import dev.relata.adt.access.Semantics;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Undefined;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.engine.Interpretation;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.smt.theory.Unfolding;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Asks the solver for a model of the premises and the denied conclusion, unfolding the equations ever deeper. */
final class SolverHunt implements Hunt {
    /** The solver takes long to load, so the other hunts get a start. */
    private static final long SHORTEST_TURN = 400_000;

    private final Trials trials;
    private final Suspects suspects;
    private final TheoryFacts facts;
    private @Nullable Engine engine;
    private long saved;

    SolverHunt(Trials trials, Suspects suspects, TheoryFacts facts) {
        this.trials = trials;
        this.suspects = suspects;
        this.facts = facts;
    }

    @Override
    public Progress turn(long steps) {
        saved += steps;
        if (saved < SHORTEST_TURN) {
            return Progress.OPEN;
        }
        Optional<List<Term<?>>> solution = trials.work.within(saved, this::solve);
        saved = 0;
        return solution == null
                ? Progress.OPEN
                : solution.filter(suspects::pursueSolution).isPresent() ? Progress.FOUND : Progress.SPENT;
    }

    private Optional<List<Term<?>>> solve(Meter meter) {
        if (engine == null) {
            engine = Engines.standard(facts.nodes, facts, Unfolding.Reach.GROWING);
            engine.require(facts.lowering.lower(trials.implication.violation()));
        }
        Interpretation model = engine.refute(List.of(), meter) == null ? engine.model() : null;
        if (model == null) {
            return Optional.empty();
        }
        List<Term<?>> values = new ArrayList<>();
        try {
            for (Term<?> variable : trials.implication.variables()) {
                Node value = model.evaluate(facts.lowering.lower(variable), meter);
                if (value == null) {
                    return Optional.empty();
                }
                values.add(Semantics.evaluate(Formulas.erase(Raising.typed(value)), meter, null));
            }
        } catch (Undefined noValue) {
            return Optional.empty();
        }
        return Optional.of(values);
    }
}
