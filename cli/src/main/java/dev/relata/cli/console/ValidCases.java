package dev.relata.cli.console;

import dev.relata.proofs.tree.Report;
import java.util.List;
import java.util.Optional;
import java.util.function.LongConsumer;

/** How many cases that meet a claim's premises {@code auto} has tried. It has nothing to say until it is told. */
public final class ValidCases implements LongConsumer {
    private long count = -1;

    @Override
    public void accept(long tried) {
        count = tried;
    }

    /** For standard error. */
    public Optional<String> describe(Report report) {
        String cases = count + (count == 1 ? " valid case" : " valid cases");
        String outcome = report.status() == Report.Status.REFUTED ? "refuted after " : "no counterexample in ";
        return count < 0 ? Optional.empty() : Optional.of(outcome + cases);
    }

    /** For {@link Json#object}. */
    public List<String> asMembers() {
        return count < 0 ? List.of() : List.of("validCases", Long.toString(count));
    }
}
