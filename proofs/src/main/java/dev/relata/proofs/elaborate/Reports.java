package dev.relata.proofs.elaborate;

import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Report;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reports that have no holes. */
public final class Reports {
    private Reports() {}

    public static Report proved(Theorem theorem) {
        return new Report(
                Report.Status.PROVED,
                Optional.of(theorem),
                Optional.of(theorem.derivation()),
                List.of(),
                Optional.empty(),
                Map.of(),
                Optional.empty());
    }

    public static Report failed(Report.Status status, Report.Problem problem) {
        return new Report(
                status,
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.of(problem),
                Map.of(),
                Optional.empty());
    }

    static Report refuted(Map<String, Term<?>> values) {
        return new Report(
                Report.Status.REFUTED,
                Optional.empty(),
                Optional.empty(),
                List.of(),
                Optional.empty(),
                Collections.unmodifiableMap(values),
                Optional.empty());
    }
}
