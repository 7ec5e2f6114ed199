package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.InputException;
import dev.relata.core.search.Budget;
import dev.relata.proofs.check.Lemma;
import dev.relata.proofs.formula.Annotator;
import dev.relata.proofs.formula.Equations;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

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

    /** The lemmas that are proved, and the axioms. */
    final Map<String, Theorem> theorems;

    private final Map<String, Report> reports;

    private Library(
            Kernel kernel,
            Equations equations,
            Map<String, Lemma> lemmas,
            Map<String, Theorem> theorems,
            Map<String, Report> reports) {
        this.theorems = theorems;
        this.kernel = kernel;
        this.equations = equations;
        this.lemmas = lemmas;
        this.reports = Collections.unmodifiableMap(reports);
    }

    /** A library without theorems. */
    public static Library of(Theory theory) {
        return new Library(Kernel.of(theory), new Equations(new Annotator(theory)), Map.of(), Map.of(), Map.of());
    }

    /**
     * A script's axioms and theorems, each proof checked under the budget.
     *
     * <pre>{@code Library.of(Script.read(Source.read(file), Theory.stock()), Budget.unlimited()).reports()}</pre>
     *
     * @throws InputException if a proof cannot be read
     */
    public static Library of(Script script, Budget budget) {
        Library library = of(script.theory());
        for (Script.Statement statement : script.statements()) {
            if (statement instanceof Script.Claim claim) {
                library = claim.proof().isEmpty()
                        ? library.withAxiom(claim.name(), claim.statement())
                        : library.with(
                                claim.name(),
                                claim.statement(),
                                library.task(claim.statement())
                                        .within(budget)
                                        .check(Proof.parse(claim.proof().get())));
            }
        }
        return library;
    }

    private Library extended(String name, Lemma lemma, @Nullable Theorem theorem, @Nullable Report report) {
        Map<String, Theorem> moreTheorems = new LinkedHashMap<>(theorems);
        moreTheorems.compute(name, (same, earlier) -> theorem);
        Map<String, Lemma> moreLemmas = new LinkedHashMap<>(lemmas);
        moreLemmas.put(name, lemma);
        Map<String, Report> moreReports = new LinkedHashMap<>(reports);
        moreReports.compute(name, (same, earlier) -> report);
        return new Library(kernel, equations, moreLemmas, moreTheorems, moreReports);
    }

    private static Lemma lemmaOf(Theorem theorem) {
        return Lemma.general(theorem.formula(), theorem, Report.Status.PROVED);
    }

    /** With a theorem. */
    public Library with(String name, Theorem theorem) {
        return extended(name, lemmaOf(theorem), theorem, null);
    }

    /** With a claim, however its proof fared. A proof that cites it fares no better. */
    public Library with(String name, Bool claim, Report report) {
        return extended(
                name,
                report.theorem()
                        .map(Library::lemmaOf)
                        .orElseGet(() -> Lemma.general(kernel.term(claim), name, report.status())),
                report.theorem().orElse(null),
                report);
    }

    /** How the proof of each claim fared, by name and in order. */
    public Map<String, Report> reports() {
        return reports;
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
