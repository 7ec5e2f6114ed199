package dev.relata.cli.rel;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.access.Handles;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Op;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Status;
import dev.relata.cli.console.ValidCases;
import dev.relata.cli.page.Page;
import dev.relata.core.search.Budget;
import dev.relata.proofs.Certificate;
import dev.relata.proofs.Library;
import dev.relata.proofs.Task;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Checks theorems one after another, and keeps what later ones and a certificate need. */
public final class Theorems {
    private final Console console;
    private final boolean asJson;
    private final long seed;
    private final Map<String, Proof> proofs = new HashMap<>();
    /** Every claim so far; one without a report is an axiom. */
    private final Map<String, Script.Claim> claims = new LinkedHashMap<>();

    private final Map<String, Report> reports = new LinkedHashMap<>();
    private final Set<Diagnostic> warned = new HashSet<>();
    private Theory theory = Theory.stock();
    private @Nullable Library library;

    public Theorems(Console console, Options options) {
        this.console = console;
        this.asJson = options.has(Options.Option.JSON);
        this.seed = options.seed();
    }

    /** Moves on to a script's theory. It reads all the proofs, so that nothing runs if one of them cannot be read. */
    void begin(Script script, Function<Script.Claim, Proof> proofOf) {
        proofs.clear();
        for (Script.Statement statement : script.statements()) {
            if (statement instanceof Script.Claim claim && claim.proof().isPresent()) {
                proofs.put(claim.name(), proofOf.apply(claim));
            }
        }
        Theory earlier = theory;
        theory = script.theory();
        library = null;
        if (addsMeasures(theory, earlier)) {
            library().warnings().stream().filter(warned::add).forEach(console::report);
        }
    }

    /** Only such a theory is worth loading the provers for, before any proof asks for them. */
    public static boolean addsMeasures(Theory theory, Theory earlier) {
        return Handles.open(theory)
                .declaresAny(each -> each.functor instanceof Op op
                        && op.measure != null
                        && !Handles.open(earlier).has(each));
    }

    public Theory theory() {
        return theory;
    }

    public Collection<Script.Claim> claims() {
        return claims.values();
    }

    public Optional<Report> reportOf(String name) {
        return Optional.ofNullable(reports.get(name));
    }

    public Library library() {
        if (library == null) {
            library = Library.of(theory);
            claims.values().forEach(this::extendLibrary);
        }
        return library;
    }

    private void extendLibrary(Script.Claim claim) {
        Report report = reports.get(claim.name());
        library = report == null
                ? library().withAxiom(claim.name(), claim.statement())
                : library().with(claim.name(), claim.statement(), report);
    }

    /** An imported theorem gets no status, but what is wrong with its proof is reported. */
    public Status check(Script.Claim claim, Budget budget) {
        Proof proof = proofs.get(claim.name());
        if (proof == null) {
            keep(claim, null);
            return Status.YES;
        }
        ValidCases tried = new ValidCases();
        Task task = library().task(claim.statement()).within(budget).seed(seed).onValidCases(tried);
        List<Hole> goals = new ArrayList<>();
        Report report = console.page() == null ? task.check(proof) : task.check(proof, goals::add);
        if (report.problem().filter(Report.Problem::isUnknownName).isPresent()) {
            throw new InputException(report.problem().orElseThrow().diagnostic());
        }
        keep(claim, report);
        report.problem().ifPresent(problem -> console.note(problem.diagnostic().toString()));
        if (claim.isImported()) {
            return Status.YES;
        }
        Status status = print(claim, report.found().orElse(proof), report, goals, tried);
        tried.describe(report).ifPresent(words -> console.note(claim.position() + ": " + claim.name() + ": " + words));
        report.holes().forEach(hole -> console.note(hole.position() + ": " + hole));
        report.found()
                .ifPresent(found -> console.note(claim.position() + ": " + claim.name() + " has the proof\n  "
                        + found.toString().replace("\n", "\n  ")));
        return status;
    }

    private void keep(Script.Claim claim, @Nullable Report report) {
        reports.compute(claim.name(), (name, earlier) -> report);
        claims.put(claim.name(), claim);
        extendLibrary(claim);
    }

    String certificate() {
        return Certificate.write(library());
    }

    /** Replays a certificate. */
    public Status replay(Script problem, Source certificate, Budget budget) {
        Status status = Status.YES;
        List<Certificate.Verdict> verdicts = Certificate.check(problem, certificate, budget).stream()
                .filter(verdict -> !verdict.claim().isImported())
                .toList();
        if (verdicts.isEmpty()) {
            throw Position.of(certificate.name()).failure("the problem has no theorem to check");
        }
        for (Certificate.Verdict verdict : verdicts) {
            status = status.and(print(verdict.claim(), null, verdict.report(), List.of(), new ValidCases()));
            verdict.report()
                    .problem()
                    .ifPresent(flaw -> console.note(flaw.diagnostic().toString()));
        }
        return status;
    }

    private Status print(Script.Claim claim, @Nullable Proof proof, Report report, List<Hole> goals, ValidCases tried) {
        Status status =
                switch (report.status()) {
                    case PROVED -> Status.YES;
                    case UNKNOWN -> Status.UNKNOWN;
                    default -> Status.NO;
                };
        console.println(
                asJson
                        ? Json.of(claim.name(), report, tried)
                        : claim.name() + ": " + console.paint(report.toString(), status, 1));
        Page page = console.page();
        if (page != null) {
            page.addTheorem(claim, proof, report, goals);
        }
        return status;
    }
}
