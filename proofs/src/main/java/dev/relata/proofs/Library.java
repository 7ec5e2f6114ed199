package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.core.search.Budget;
import dev.relata.proofs.elaborate.Citable;
import dev.relata.proofs.elaborate.Measures;
import dev.relata.proofs.elaborate.ProofListeners;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import io.vavr.collection.LinkedHashMap;
import java.util.Collections;
import java.util.List;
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
    final Measures measures;
    final LinkedHashMap<String, Citable> lemmas;

    /** The lemmas that are proved, and the axioms. */
    final LinkedHashMap<String, Theorem> theorems;

    final LinkedHashMap<String, Report> reports;

    private Library(
            Kernel kernel,
            Measures measures,
            LinkedHashMap<String, Citable> lemmas,
            LinkedHashMap<String, Theorem> theorems,
            LinkedHashMap<String, Report> reports) {
        this.theorems = theorems;
        this.kernel = kernel;
        this.measures = measures;
        this.lemmas = lemmas;
        this.reports = reports;
    }

    /** A library without theorems. */
    public static Library of(Theory theory) {
        Kernel kernel = Kernel.of(theory);
        return new Library(
                kernel, new Measures(kernel), LinkedHashMap.empty(), LinkedHashMap.empty(), LinkedHashMap.empty());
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

    private Library extended(String name, Citable lemma, @Nullable Theorem theorem, @Nullable Report report) {
        return new Library(
                kernel,
                measures,
                lemmas.put(name, lemma),
                theorem == null ? theorems.remove(name) : theorems.put(name, theorem),
                report == null ? reports.remove(name) : reports.put(name, report));
    }

    private static Citable lemmaOf(Theorem theorem) {
        return Citable.general(theorem.formula(), theorem, Report.Status.PROVED);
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
                        .orElseGet(() -> Citable.general(kernel.term(claim), name, report.status())),
                report.theorem().orElse(null),
                report);
    }

    /** How the proof of each claim fared, by name and in order. */
    public Map<String, Report> reports() {
        return Collections.unmodifiableMap(reports.toJavaMap());
    }

    /** A warning for each measure of the theory that is not proved to decrease. The first call tries to prove them all. */
    public List<Diagnostic> warnings() {
        return measures.warnings();
    }

    /** With an axiom, whose name every theorem that rests on it bears. */
    public Library withAxiom(String name, Bool claim) {
        return with(name, kernel.check(Inference.KNOWN.of(new Axiom(name, kernel.term(claim)))));
    }

    /** The task of proving a claim from this library. */
    public Task task(Bool claim) {
        return new Task(this, claim, kernel.term(claim), Budget.unlimited(), 0, ProofListeners.NONE);
    }
}
