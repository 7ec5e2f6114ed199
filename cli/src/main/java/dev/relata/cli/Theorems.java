package dev.relata.cli;

import dev.relata.adt.Script;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.Certificate;
import dev.relata.proofs.Library;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a file's theorems one after another, and keeps what a certificate needs. */
final class Theorems {
    private final Console console;
    private final Limits limits;
    private final boolean asJson;
    private final Script script;
    private final Map<String, Proof> proofs = new HashMap<>();
    private final Map<String, Report> reports = new LinkedHashMap<>();
    private @Nullable Library library;

    /** Reads all the proofs, so that nothing runs if one of them cannot be read. */
    Theorems(Script script, Console console, Limits limits, boolean asJson) {
        this.script = script;
        this.console = console;
        this.limits = limits;
        this.asJson = asJson;
        for (Script.Statement statement : script.statements()) {
            if (statement instanceof Script.Claim claim && claim.proof().isPresent()) {
                proofs.put(claim.name(), Proof.parse(claim.proof().get()));
            }
        }
    }

    private Library library() {
        return library == null ? Library.of(script.theory()) : library;
    }

    /** An imported theorem gets no status, but what is wrong with its proof is reported. */
    Status check(Script.Claim claim) {
        Proof proof = proofs.get(claim.name());
        if (proof == null) {
            library = library().withAxiom(claim.name(), claim.statement());
            return Status.YES;
        }
        Report report =
                library().task(claim.statement()).within(limits.budget()).check(proof);
        if (report.problem().filter(Report.Problem::isUnknownName).isPresent()) {
            throw new InputException(report.problem().orElseThrow().diagnostic());
        }
        library = library().with(claim.name(), claim.statement(), report);
        reports.put(claim.name(), report);
        report.problem().ifPresent(problem -> console.note(problem.diagnostic().toString()));
        if (claim.isImported()) {
            return Status.YES;
        }
        print(console, claim.name(), report.toString(), asJson);
        report.holes().forEach(hole -> console.note(hole.position() + ": " + hole));
        report.found()
                .ifPresent(found -> console.note(claim.position() + ": " + claim.name() + " has the proof\n  "
                        + found.toString().replace("\n", "\n  ")));
        return statusOf(report);
    }

    private static Status statusOf(Report report) {
        return switch (report.status()) {
            case COMPLETE -> Status.YES;
            case UNDETERMINED -> Status.UNKNOWN;
            default -> Status.NO;
        };
    }

    String certificate() {
        return Certificate.write(library(), reports);
    }

    /** Replays a certificate. */
    static Status replay(Script problem, Source certificate, Budget budget, Console console, boolean asJson) {
        Status status = Status.YES;
        List<Certificate.Verdict> verdicts = Certificate.check(problem, certificate, budget).stream()
                .filter(verdict -> !verdict.claim().isImported())
                .toList();
        if (verdicts.isEmpty()) {
            throw Position.of(certificate.name()).failure("the problem has no theorem to check");
        }
        for (Certificate.Verdict verdict : verdicts) {
            print(console, verdict.claim().name(), verdict.report().toString(), asJson);
            verdict.report()
                    .problem()
                    .ifPresent(flaw -> console.note(flaw.diagnostic().toString()));
            status = status.and(statusOf(verdict.report()));
        }
        return status;
    }

    private static void print(Console console, String name, String outcome, boolean asJson) {
        console.println(
                asJson
                        ? "{\"theorem\":" + Json.string(name) + ",\"status\":" + Json.string(outcome) + "}"
                        : name + ": " + outcome);
    }
}
