package dev.relata.proofs.elaborate;

import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Report;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Who is told more about a check than its report holds.
 *
 * @param goals gets what each step that was reached must prove
 * @param stuck gets where {@code auto} was stuck, if it gives up
 */
public record ProofListeners(
        @Nullable Consumer<Hole> goals, @Nullable Consumer<Report.Stuck> stuck) {
    public static final ProofListeners NONE = new ProofListeners(null, null);

    void tellGoal(Hole goal) {
        if (goals != null) {
            goals.accept(goal);
        }
    }

    void tellStuck(Report.Stuck where) {
        if (stuck != null) {
            stuck.accept(where);
        }
    }
}
