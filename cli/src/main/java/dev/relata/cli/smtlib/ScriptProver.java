package dev.relata.cli.smtlib;

import dev.relata.adt.Script;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Limits;
import dev.relata.core.search.Budget;
import dev.relata.proofs.Certificate;
import dev.relata.proofs.Library;
import dev.relata.proofs.format.InductiveProblem;
import dev.relata.proofs.format.SmtScript;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** Gives the claims of plain scripts to {@code auto}, and their certificates to the kernel. */
record ScriptProver(Limits limits, boolean showsTheory) implements SmtScript.ClaimProver {
    @Override
    public Optional<Duration> share(int checks) {
        return limits.share(checks);
    }

    @Override
    public Result prove(InductiveProblem problem, Budget budget) {
        Library library = Library.of(problem.script().theory());
        List<Script.Statement> statements = problem.script().statements();
        for (Script.Statement statement : statements.subList(0, statements.size() - 1)) {
            Script.Claim axiom = (Script.Claim) statement;
            library = problem.isRedundant(axiom.name()) ? library : library.withAxiom(axiom.name(), axiom.statement());
        }
        Script.Claim goal = (Script.Claim) statements.get(statements.size() - 1);
        Report report =
                library.task(goal.statement()).within(budget).seed(limits.seed).check(Proof.of(new Step.Auto()));
        String theory = showsTheory ? "\n" + problem : "";
        if (report.status() == Report.Status.PROVED) {
            return new Result(
                    Optional.of(Certificate.write(library.with(goal.name(), goal.statement(), report))),
                    report.found().filter(proof -> showsTheory).map(proof -> "by induction, from" + theory + proof));
        }
        String reason = report.status() == Report.Status.REFUTED
                ? "the claim that is denied fails for "
                        + report.counterexample().entrySet().stream()
                                .map(value -> value.getKey() + ": " + value.getValue())
                                .collect(Collectors.joining(", "))
                        + ", unless the axioms contradict each other"
                : report.problem().map(flaw -> flaw.diagnostic().message()).orElse("auto gave up");
        return new Result(Optional.empty(), Optional.of(reason + theory));
    }

    @Override
    public Optional<String> flawOf(InductiveProblem problem, Source certificate) {
        Report report = Certificate.check(problem.script(), certificate, limits.budget())
                .get(0)
                .report();
        return report.status() == Report.Status.PROVED
                ? Optional.empty()
                : Optional.of(report.problem()
                        .map(flaw -> flaw.diagnostic().message())
                        .orElse("the certificate does not prove the claim"));
    }
}
