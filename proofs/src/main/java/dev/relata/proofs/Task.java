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
import org.jspecify.annotations.Nullable;

/** A claim to prove, with what its proof may cite. Immutable. */
public final class Task {
    final Library library;
    final Bool claim;
    final Term<?> formula;
    final Budget budget;
    private final @Nullable Consumer<Report.Stuck> onStuck;

    Task(Library library, Bool claim, Term<?> formula, Budget budget, @Nullable Consumer<Report.Stuck> onStuck) {
        this.onStuck = onStuck;
        this.library = library;
        this.claim = claim;
        this.formula = formula;
        this.budget = budget;
    }

    /** The same task, with this budget for each check. */
    public Task within(Budget other) {
        return new Task(library, claim, formula, other, onStuck);
    }

    /** The same task, which tells where {@code auto} was stuck and which lemma it would have needed, whenever it gives up. */
    public Task onStuck(Consumer<Report.Stuck> listener) {
        return new Task(library, claim, formula, budget, listener);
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
        ProofListeners listeners = new ProofListeners(goals, onStuck);
        return Elaborator.check(library.kernel, library.measures, library.lemmas, formula, proof, budget, listeners);
    }

    /** What a prover makes of an empty proof, which stays a hole if the prover fails. */
    public Proof prove(Prover prover) {
        Proof start = Proof.sorry("");
        return prover.apply(this, start, List.of()).orElse(start);
    }
}
