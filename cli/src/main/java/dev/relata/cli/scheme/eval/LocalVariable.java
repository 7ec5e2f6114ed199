package dev.relata.cli.scheme.eval;

import org.jspecify.annotations.Nullable;

/** A variable that a form binds. One that is assigned or recursive has a {@link Location} in its slot. */
public final class LocalVariable {
    public final String name;
    public final boolean isRecursive;
    public boolean isAssigned;

    /** Whether some relation's body was seen to depend on its value, so that a placeholder will not do for it. */
    public boolean isInspected;

    public LocalVariable(String name, boolean isRecursive) {
        this.name = name;
        this.isRecursive = isRecursive;
    }

    /** What its slot gets when it is bound to a value. */
    Object holding(Object value, SchemeEvaluator evaluator) {
        return isAssigned ? newLocation(value, evaluator) : value;
    }

    Location newLocation(@Nullable Object value, SchemeEvaluator evaluator) {
        if (isAssigned) {
            evaluator.requireRunning();
        }
        return new Location(value);
    }
}
