package dev.relata.proofs;

import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Report;
import java.util.List;
import java.util.Map;

/** A {@code .rel} text with all its proofs checked. */
record Statuses(Script script, Library library, Map<String, Report> reports) {
    static Statuses of(String text) {
        return of(text, Budget.unlimited());
    }

    static Statuses of(String text, Budget budget) {
        Script script = Script.read(Source.of("test.rel", text), Theory.stock());
        Library library = Library.of(script, budget);
        return new Statuses(script, library, library.reports());
    }

    /** The report on the text's last theorem. */
    static Report last(String text) {
        return of(text).reports.values().stream()
                .reduce((earlier, later) -> later)
                .orElseThrow();
    }

    /** The task of the claim that ends a text. */
    static Task lastTask(String text) {
        Script script = Script.read(Source.of("test.rel", text), Theory.stock());
        List<Script.Statement> all = script.statements();
        return Library.of(script.theory()).task(((Script.Claim) all.get(all.size() - 1)).statement());
    }

    String certificate() {
        return Certificate.write(library);
    }
}
