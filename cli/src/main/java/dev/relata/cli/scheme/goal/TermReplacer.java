package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.Location;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.core.term.Term;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Copies a closure or a goal, with all that it has captured, and replaces the terms in it. What may change is shared. */
abstract class TermReplacer {
    private final Map<Object, Object> copies = new IdentityHashMap<>();

    /** What replaces a term, which is the value of this variable, or a part of that value, or else a goal's. */
    abstract Term<?> replace(Term<?> term, @Nullable LocalVariable variable);

    /** Hears of each value that is no term, before its parts. */
    void visit(Object value, @Nullable LocalVariable variable) {}

    final Object copy(Object value, @Nullable LocalVariable variable) {
        if (value instanceof Term<?> term) {
            return replace(term, variable);
        }
        Object earlier = copies.get(value);
        visit(value, variable);
        if (earlier != null) {
            return earlier;
        } else if (value instanceof SchemeClosure closure && closure.captured.length > 0) {
            SchemeClosure copy = new SchemeClosure(closure.code, closure.captured.clone());
            copies.put(value, copy);
            for (int i = 0; i < copy.captured.length; i++) {
                copy.captured[i] = copy(closure.captured[i], closure.code.captured.get(i));
            }
            return copy;
        } else if (value instanceof GoalValue goal) {
            GoalValue copy = new GoalValue(goal.kind, goal.parts.clone());
            copies.put(value, copy);
            for (int i = 0; i < copy.parts.length; i++) {
                copy.parts[i] = copy(goal.parts[i], null);
            }
            return copy;
        } else if (value instanceof Location location && isSettled(location, variable)) {
            Location copy = new Location(null);
            copies.put(value, copy);
            copy.value = copy(Objects.requireNonNull(location.value), variable);
            return copy;
        }
        return value;
    }

    static boolean isSettled(Location location, @Nullable LocalVariable variable) {
        return location.value != null && variable != null && !variable.isAssigned;
    }
}
