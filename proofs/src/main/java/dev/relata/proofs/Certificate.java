package dev.relata.proofs;

import dev.relata.adt.Bool;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.elaborate.Counterexamples;
import dev.relata.proofs.elaborate.Reports;
import dev.relata.proofs.format.certificate.CertificateReader;
import dev.relata.proofs.format.certificate.CertificateReader.Conclusion;
import dev.relata.proofs.format.certificate.CertificateWriter;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Report;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Derivations as text. A certificate cannot change a definition, an axiom or a claim: those are taken from the problem when it is
 * checked, and the kernel alone does the checking.
 *
 * <pre>{@code
 * String text = Certificate.write("flipped", symmetry(equation(theory, 1, x.plus(0))));
 * Report report = Certificate.check(theory, x.is(x.plus(0)), Source.of("flipped.proof", text));
 * }</pre>
 */
public final class Certificate {
    /** What a certificate makes of one claim. */
    public record Verdict(Script.Claim claim, Report report) {}

    private Certificate() {}

    /**
     * The certificate of all of a library's theorems, however they were made, and of its counterexamples.
     *
     * @throws IllegalArgumentException if a theorem is of a theory that the library's does not include
     */
    public static String write(Library library) {
        CertificateWriter writer = new CertificateWriter(library.kernel.theory());
        library.theorems.forEach((name, theorem) -> {
            if (!library.kernel.theory().includes(theorem.theory())) {
                throw new IllegalArgumentException(name + " is a theorem of another theory than the library's");
            }
            writer.noteIfAxiom(name, theorem);
        });
        library.lemmas.forEach((name, lemma) -> {
            Theorem theorem = library.theorems.get(name).getOrNull();
            Report report = library.reports.get(name).getOrNull();
            if (theorem != null) {
                writer.proves(name, theorem);
            } else if (report != null && report.status() == Report.Status.REFUTED) {
                writer.refutes(name, Counterexamples.annotate(lemma.formula(), report.counterexample()));
            }
        });
        return writer.text();
    }

    /** The certificate of one theorem, with the derivations of all that it cites. */
    public static String write(String name, Theorem theorem) {
        // Through a step of its own, so that an axiom under its own name has a line too.
        Theorem restated = Kernel.of(theorem.theory()).check(Inference.KNOWN.of(Terms.opaque(theorem)));
        return write(Library.of(theorem.theory()).with(name, restated));
    }

    /**
     * Replays a certificate against a problem's own definitions and claims. An axiom gets no verdict.
     *
     * @throws InputException if the text is no certificate of a known version
     */
    public static List<Verdict> check(Script problem, Source certificate) {
        return check(problem, certificate, Budget.unlimited());
    }

    /** The same, with a budget for evaluating each counterexample. */
    public static List<Verdict> check(Script problem, Source certificate, Budget budget) {
        Kernel kernel = Kernel.of(problem.theory());
        CertificateReader reader = new CertificateReader(problem.theory(), certificate);
        Map<String, Script.Claim> claims = new LinkedHashMap<>();
        for (Script.Statement statement : problem.statements()) {
            if (statement instanceof Script.Claim claim && claim.proof().isPresent()) {
                claims.put(claim.name(), claim);
            } else if (statement instanceof Script.Claim axiom) {
                reader.give(
                        axiom.name(),
                        kernel.check(Inference.KNOWN.of(new Axiom(axiom.name(), kernel.term(axiom.statement())))));
            }
        }
        Map<String, Report> reports = new HashMap<>();
        for (Conclusion line = reader.next(); line != null; line = reader.next()) {
            String name = line.name();
            Script.Claim claim = claims.get(name);
            if (claim == null && !reader.knows(name)) {
                derive(kernel, reader, line);
            } else if (claim != null && !reader.knows(name)) {
                Report report = judge(kernel, kernel.term(claim.statement()), line, claim.position(), budget);
                report.theorem().ifPresent(theorem -> reader.give(name, theorem));
                reports.put(name, report);
            }
        }
        return claims.values().stream()
                .map(claim -> new Verdict(claim, reports.getOrDefault(claim.name(), missing(claim.position()))))
                .toList();
    }

    /**
     * Whether a certificate that rests on no axiom proves or refutes a claim, under whatever name.
     *
     * @throws InputException if the text is no certificate of a known version
     */
    public static Report check(Theory theory, Bool claim, Source certificate) {
        return check(Library.of(theory).task(claim), certificate);
    }

    /** The same for a task, whose library gives the axioms and whose budget bounds the evaluation of counterexamples. */
    public static Report check(Task task, Source certificate) {
        Kernel kernel = task.library.kernel;
        CertificateReader reader = readerFor(task.library, certificate);
        Report report = missing(certificate.at(0));
        for (Conclusion line = reader.next(); line != null && report.problem().isPresent(); line = reader.next()) {
            Theorem theorem = derive(kernel, reader, line);
            // A derivation that has just been checked is cited, so that it is not checked twice.
            report = judge(
                    kernel, task.formula, theorem == null ? line : line.citing(theorem), line.position(), task.budget);
        }
        return report;
    }

    /**
     * All theorems that a certificate derives, by name and in order, with any open hypotheses. The library gives the axioms.
     *
     * @throws InputException if the text is no certificate of a known version, or a derivation in it is rejected
     */
    public static Map<String, Theorem> read(Library library, Source certificate) {
        CertificateReader reader = readerFor(library, certificate);
        Map<String, Theorem> theorems = new LinkedHashMap<>();
        for (Conclusion line = reader.next(); line != null; line = reader.next()) {
            try {
                if (line.proves()) {
                    Theorem theorem = library.kernel.check(line.evidence());
                    reader.give(line.name(), theorem);
                    theorems.put(line.name(), theorem);
                }
            } catch (RejectedException e) {
                throw line.position().failure(misfit(e));
            }
        }
        return Collections.unmodifiableMap(theorems);
    }

    private static CertificateReader readerFor(Library library, Source certificate) {
        CertificateReader reader = new CertificateReader(library.kernel.theory(), certificate);
        library.theorems.forEach(reader::give);
        return reader;
    }

    /** What a line derives, which later lines may then cite. If it derives nothing, those that cite it are rejected. */
    private static @Nullable Theorem derive(Kernel kernel, CertificateReader reader, Conclusion line) {
        try {
            Theorem theorem = line.proves() ? kernel.check(line.evidence()) : null;
            if (theorem != null) {
                reader.give(line.name(), theorem);
            }
            return theorem;
        } catch (RejectedException e) {
            return null;
        }
    }

    private static Report judge(Kernel kernel, Term<?> claim, Conclusion line, Position at, Budget budget) {
        try {
            return line.proves()
                    ? Reports.proved(kernel.check(line.evidence(), claim))
                    : Counterexamples.replay(kernel, claim, line.evidence(), at, new Meter(budget));
        } catch (RejectedException e) {
            return failed(Report.Status.REJECTED, at, misfit(e));
        } catch (Halt halt) {
            return failed(Report.Status.UNKNOWN, at, halt.reason().description());
        }
    }

    private static String misfit(RejectedException e) {
        return "the certificate does not fit, perhaps because a definition has changed: " + e.getMessage();
    }

    private static Report missing(Position at) {
        return failed(
                Report.Status.REJECTED,
                at,
                "the certificate has no derivation of it: it is cut short, or this was not proved when it was written");
    }

    private static Report failed(Report.Status status, Position at, String reason) {
        return Reports.failed(status, new Report.Problem(List.of(), at.error(reason), false));
    }
}
