package dev.relata.cli.smtlib;

import dev.relata.adt.Script;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Status;
import dev.relata.cli.console.ValidCases;
import dev.relata.cli.page.Page;
import dev.relata.proofs.Certificate;
import dev.relata.proofs.Library;
import dev.relata.proofs.Task;
import dev.relata.proofs.format.TipProblem;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Proves or refutes the claims of a TIP file, and checks their certificates. */
final class TipRunner {
    private final Console console;
    private final Limits limits;
    private final Options options;

    TipRunner(Console console, Limits limits, Options options) {
        this.console = console;
        this.limits = limits;
        this.options = options;
    }

    Status run(Source source) {
        TipProblem problem = TipProblem.read(source, console::report).orElse(null);
        if (problem == null) {
            IntStream.range(0, TipProblem.claimsIn(source))
                    .forEach(claim -> print("unknown", List.of(), new ValidCases()));
            return Status.UNKNOWN;
        } else if (options.has(Options.Option.TRACE)) {
            console.note(problem.toString());
        }
        Script script = problem.script();
        Library library = Library.of(script.theory());
        Status status = Status.YES;
        for (Script.Statement statement : script.statements()) {
            Script.Claim claim = (Script.Claim) statement;
            if (claim.proof().isEmpty()) {
                library = library.withAxiom(claim.name(), claim.statement());
                continue;
            }
            ValidCases tried = new ValidCases();
            Task task = library.task(claim.statement())
                    .within(limits.budget())
                    .seed(options.seed())
                    .onValidCases(tried);
            Proof auto = Proof.of(new Step.Auto());
            List<Hole> goals = new ArrayList<>();
            Report report = console.page() == null ? task.check(auto) : task.check(auto, goals::add);
            library = library.with(claim.name(), claim.statement(), report);

            status = status.and(report(problem, claim.name(), report, "unknown", tried));
            tried.describe(report).ifPresent(console::note);
            Page page = console.page();
            if (page != null
                    && (problem.canBeRefuted(claim.name())
                            || report.counterexample().isEmpty())) {
                page.addTheorem(claim, report.found().orElse(auto), report, goals);
            }
            report.found()
                    .ifPresent(proof -> console.note("by " + proof.toString().replace("\n", "\n  ")));
        }
        Library whole = library;
        options.proofFile().ifPresent(file -> file.write(out -> out.write(Certificate.write(whole))));
        return status;
    }

    private Status report(TipProblem problem, String goal, Report report, String otherwise, ValidCases tried) {
        boolean isFalsified = report.status() == Report.Status.REFUTED;
        List<String> values = isFalsified ? problem.definitionsOf(goal, report.counterexample()) : List.of();
        if (report.status() == Report.Status.PROVED || (isFalsified && problem.canBeRefuted(goal))) {
            print(isFalsified ? "refuted" : "proved", values, tried);
            return isFalsified ? Status.NO : Status.YES;
        }
        print(otherwise, List.of(), tried);
        report.problem().ifPresent(flaw -> console.note(flaw.diagnostic().message()));
        if (isFalsified) {
            console.note("the claim would be refuted, but for an existential quantifier or the file's assertions"
                    + values.stream().map(value -> "\n" + value).collect(Collectors.joining()));
        }
        return Status.UNKNOWN;
    }

    private void print(String verdict, List<String> values, ValidCases tried) {
        if (options.has(Options.Option.JSON)) {
            String list = values.stream().map(Json::string).collect(Collectors.joining(",", "[", "]"));
            List<String> members = new ArrayList<>(List.of("status", Json.string(verdict)));
            members.addAll(verdict.equals("refuted") ? List.of("counterexample", list) : List.of());
            members.addAll(tried.asMembers());
            console.println(Json.object(members.toArray(String[]::new)));
        } else {
            console.println(verdict);
            values.forEach(console::println);
        }
    }

    /** A confirmed counterexample is an accepted certificate. */
    Status check(Source source, Source certificate) {
        TipProblem problem = TipProblem.read(source, console::report).orElse(null);
        if (problem == null) {
            print("rejected", List.of(), new ValidCases());
            return Status.NO;
        }
        Status status = Status.YES;
        for (Certificate.Verdict verdict : Certificate.check(problem.script(), certificate, limits.budget())) {
            boolean isUndetermined = verdict.report().status() == Report.Status.UNKNOWN;
            if (report(
                            problem,
                            verdict.claim().name(),
                            verdict.report(),
                            isUndetermined ? "unknown" : "rejected",
                            new ValidCases())
                    == Status.UNKNOWN) {
                status = status.and(isUndetermined ? Status.UNKNOWN : Status.NO);
            }
        }
        return status;
    }
}
