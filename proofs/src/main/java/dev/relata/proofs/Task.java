package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.elaborate.Elaborator;
import dev.relata.proofs.elaborate.ProofListeners;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/** A claim to prove, with what its proof may cite. Immutable. */
public final class Task {
    final Library library;
    final Bool claim;
    final Term<?> formula;
    final Budget budget;
    private final long seed;
    private final ProofListeners listeners;

    Task(Library library, Bool claim, Term<?> formula, Budget budget, long seed, ProofListeners listeners) {
        this.library = library;
        this.claim = claim;
        this.formula = formula;
        this.budget = budget;
        this.seed = seed;
        this.listeners = listeners;
    }

    /** The same task, with this budget for each check. */
    public Task within(Budget other) {
        return new Task(library, claim, formula, other, seed, listeners);
    }

    /**
     * The same task, with another seed than 0 for the random choices of {@code auto}. The same seed gives the same counterexample,
     * unless the budget ends first.
     */
    public Task seed(long other) {
        return new Task(library, claim, formula, budget, other, listeners);
    }

    /** The same task, which tells where {@code auto} was stuck and which lemma it would have needed, whenever it gives up. */
    public Task onStuck(Consumer<Report.Stuck> listener) {
        return new Task(
                library, claim, formula, budget, seed, new ProofListeners(null, listener, listeners.validCases()));
    }

    /**
     * The same task, which tells how many valid cases {@code auto} has tried, whenever it refutes the claim or gives up. A case is
     * valid if it meets the claim's premises.
     */
    public Task onValidCases(LongConsumer listener) {
        return new Task(library, claim, formula, budget, seed, new ProofListeners(null, listeners.stuck(), listener));
    }

    /** Checks a proof; what unification learns in one part holds in all. */
    public Report check(Proof proof) {
        return checkTelling(proof, null);
    }

    /**
     * Checks a proof, and then tells what each step that was reached must prove, as the hole that would stand in its
     * place. The steps that {@code auto} finds are among them.
     */
    public Report check(Proof proof, Consumer<Hole> goals) {
        return checkTelling(proof, goals);
    }

    private Report checkTelling(Proof proof, @Nullable Consumer<Hole> goals) {
        ProofListeners all = new ProofListeners(goals, listeners.stuck(), listeners.validCases());
        return Elaborator.check(library.kernel, library.measures, library.lemmas, formula, proof, budget, seed, all);
    }

    /** What a prover makes of an empty proof, which stays a hole if the prover fails. */
    public Proof prove(Prover prover) {
        Proof start = Proof.sorry("");
        return prover.apply(this, start, List.of()).orElse(start);
    }
}
