package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.elaborate.Elaborator;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.List;
import java.util.function.Consumer;

/** A claim to prove, with what its proof may cite. Immutable. */
public final class Task {
    final Library library;
    final Bool claim;
    final Term<?> formula;
    final Budget budget;

    Task(Library library, Bool claim, Term<?> formula, Budget budget) {
        this.library = library;
        this.claim = claim;
        this.formula = formula;
        this.budget = budget;
    }

    /** The same task, with this budget for each check. */
    public Task within(Budget other) {
        return new Task(library, claim, formula, other);
    }

    /** Checks a proof; what unification learns in one part holds in all. */
    public Report check(Proof proof) {
        return Elaborator.check(library.kernel, library.measures, library.lemmas, formula, proof, budget);
    }

    /**
     * Checks a proof, and then tells what each step that was reached must prove, as the hole that would stand in its
     * place. The steps that {@code auto} finds are among them.
     */
    public Report check(Proof proof, Consumer<Hole> goals) {
        return Elaborator.check(library.kernel, library.measures, library.lemmas, formula, proof, budget, goals);
    }

    /** What a prover makes of an empty proof, which stays a hole if the prover fails. */
    public Proof prove(Prover prover) {
        Proof start = Proof.sorry("");
        return prover.apply(this, start, List.of()).orElse(start);
    }
}
