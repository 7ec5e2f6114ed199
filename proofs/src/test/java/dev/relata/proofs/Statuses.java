package dev.relata.proofs;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.LinkedHashMap;
import java.util.Map;

/** A {@code .rel} text with all its proofs checked. */
record Statuses(Script script, Library library, Map<String, Report> reports) {
    static Statuses of(String text) {
        Script script = Script.read(Source.of("test.rel", text), Theory.stock());
        Library library = Library.of(script.theory());
        Map<String, Report> reports = new LinkedHashMap<>();
        for (Script.Statement statement : script.statements()) {
            Script.Claim claim = (Script.Claim) statement;
            if (claim.proof().isEmpty()) {
                library = library.withAxiom(claim.name(), claim.statement());
            } else {
                Report report = library.task(claim.statement())
                        .check(Proof.parse(claim.proof().get()));
                library = library.with(claim.name(), claim.statement(), report);
                reports.put(claim.name(), report);
            }
        }
        return new Statuses(script, library, reports);
    }

    /** The report on the text's last theorem. */
    static Report last(String text) {
        return of(text).reports.values().stream()
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    String certificate() {
        return Certificate.write(library, reports);
    }
}
