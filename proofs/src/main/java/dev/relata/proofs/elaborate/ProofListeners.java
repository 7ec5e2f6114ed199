package dev.relata.proofs.elaborate;

import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Report;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Who is told more about a check than its report holds.
 *
 * @param goals gets what each step that was reached must prove
 * @param stuck gets where {@code auto} was stuck, if it gives up
 * @param validCases gets how many cases that meet the premises {@code auto} has tested, if it refutes the claim or gives up
 */
public record ProofListeners(
        @Nullable Consumer<Hole> goals,
        @Nullable Consumer<Report.Stuck> stuck,
        @Nullable LongConsumer validCases) {
    public static final ProofListeners NONE = new ProofListeners(null, null, null);

    void tellGoal(Hole goal) {
        if (goals != null) {
            goals.accept(goal);
        }
    }

    void tellValidCases(long count) {
        if (validCases != null) {
            validCases.accept(count);
        }
    }

    void tellStuck(Report.Stuck where) {
        if (stuck != null) {
            stuck.accept(where);
        }
    }
}
