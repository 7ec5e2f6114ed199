package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.elaborate.Elaborator;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.List;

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

    /** What a prover makes of an empty proof, which stays a hole if the prover fails. */
    public Proof prove(Prover prover) {
        Proof start = Proof.sorry("");
        return prover.apply(this, start, List.of()).orElse(start);
    }
}
