package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeEvaluator;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Definition;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns a program's goals into the engine's, so that no Scheme runs during a search unless it must.
 *
 * <p>Each closure in a goal is rehearsed once, on placeholders, and gives the goal that it would give on any values. If
 * it looks at a placeholder, that variable is marked as inspected and the staging starts again; its relation then comes
 * in a version for each value. If it cannot be rehearsed at all, because of an effect, an error or a {@code project},
 * it becomes {@link HostCode}.
 *
 * <p>So code with effects only ever sees the running search's own variables, never a placeholder.
 */
public final class Stager {
    final SchemeEvaluator evaluator;
    /** The versions of each relation, by their {@link Generalisation#shape}. */
    private final Map<Lambda, Map<List<Object>, Definition>> relations = new HashMap<>();

    private long redefinitions;
    private boolean hasHostCode;

    /**
     * A query for the engine.
     *
     * @param hasHostCode whether Scheme may run during its search, which must then keep to one thread
     * @param hasEffects whether that code may print or assign, so that branches must run in their turns
     */
    public record Staged(List<Var<?>> variables, Goal goal, boolean hasHostCode, boolean hasEffects) {}

    public Stager(SchemeEvaluator evaluator) {
        this.evaluator = evaluator;
    }

    /** The query of a closure that takes its variables. */
    public Staged query(SchemeClosure body) {
        // To a run inside another, the variables of the outer one are new.
        SchemeClosure closed = body.captured.length == 0 ? body : (SchemeClosure) new Renewal(true).copy(body, null);
        while (true) {
            if (redefinitions != evaluator.redefinitions()) {
                redefinitions = evaluator.redefinitions();
                relations.clear();
            }
            List<Var<?>> variables = Staging.newVariables(body);
            Goal goal = stage(closed, variables.toArray());
            // This expands all that the query can reach, which may show that a variable that was read can change.
            boolean hasEffects = hasHostCode && Effects.areReachableFrom(closed);
            if (redefinitions == evaluator.redefinitions()) {
                return new Staged(variables, goal, hasHostCode, hasEffects);
            }
        }
    }

    /** The engine's goal for what a closure gives on these arguments; without any array, for a goal itself. */
    Goal stage(Object source, Object @Nullable [] arguments) {
        while (true) {
            Staging staging = new Staging(this);
            try {
                Goal goal =
                        arguments == null ? staging.lower(source) : staging.rehearse((SchemeClosure) source, arguments);
                staging.stageCallees();
                return goal;
            } catch (Staging.Outdated again) {
                // Each time marks one more of the program's variables, so this ends.
            } finally {
                staging.withdrawIfUnfinished();
            }
        }
    }

    Map<List<Object>, Definition> versionsOf(Lambda relation) {
        Map<List<Object>, Definition> versions = relations.get(relation);
        if (versions == null) {
            versions = new HashMap<>(2);
            relations.put(relation, versions);
        }
        return versions;
    }

    void noteHostCode() {
        hasHostCode = true;
    }
}
