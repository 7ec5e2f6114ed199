package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.adt.Theory;
import dev.relata.core.search.Budget;
import dev.relata.proofs.check.Lemma;
import dev.relata.proofs.formula.Annotator;
import dev.relata.proofs.formula.Equations;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Report;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * A theory with named theorems and axioms, which proofs may cite. Immutable.
 *
 * <pre>{@code
 * Report report = Library.of(Theory.stock()).task(Nat.of(0).plus(x).is(x)).check(Proof.parse("induction x { zero: simp, succ(n): simp }"));
 * }</pre>
 */
public final class Library {
    final Kernel kernel;
    final Equations equations;
    final Map<String, Lemma> lemmas;

    private Library(Kernel kernel, Equations equations, Map<String, Lemma> lemmas) {
        this.kernel = kernel;
        this.equations = equations;
        this.lemmas = lemmas;
    }

    /** A library without theorems. */
    public static Library of(Theory theory) {
        return new Library(Kernel.of(theory), new Equations(new Annotator(theory)), Map.of());
    }

    private Library with(String name, Lemma lemma) {
        Map<String, Lemma> more = new LinkedHashMap<>(lemmas);
        more.put(name, lemma);
        return new Library(kernel, equations, more);
    }

    /** With a theorem. */
    public Library with(String name, Theorem theorem) {
        return with(name, Lemma.general(theorem.formula(), theorem, Report.Status.COMPLETE));
    }

    /** With a claim, however its proof fared. A proof that cites it fares no better. */
    public Library with(String name, Bool claim, Report report) {
        return report.theorem()
                .map(theorem -> with(name, theorem))
                .orElseGet(() -> with(name, Lemma.general(kernel.term(claim), name, report.status())));
    }

    /** With an axiom, whose name every theorem that rests on it bears. */
    public Library withAxiom(String name, Bool claim) {
        return with(name, kernel.check(Inference.KNOWN.of(new Axiom(name, kernel.term(claim)))));
    }

    /** The task of proving a claim from this library. */
    public Task task(Bool claim) {
        return new Task(this, claim, kernel.term(claim), Budget.unlimited());
    }
}
