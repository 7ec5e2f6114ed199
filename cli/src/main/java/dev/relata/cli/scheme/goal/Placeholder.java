package dev.relata.cli.scheme.goal;

import dev.relata.cli.scheme.eval.LocalVariable;
import dev.relata.cli.scheme.eval.Premature;
import dev.relata.cli.scheme.eval.Uninspectable;
import dev.relata.core.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * A relation's parameter. It stands for any term, so code that looks at it cannot be staged with it. Any other variable
 * in a rehearsal stands for a logic variable, and code may see that.
 */
final class Placeholder extends Var<Object> implements Uninspectable {
    /** The variable whose value it replaces, for as long as the relation's callers can still be staged anew. */
    @Nullable
    LocalVariable origin;

    /** A rehearsal has looked at a placeholder. */
    static final class Inspected extends Premature {
        private static final long serialVersionUID = 1;

        final transient @Nullable LocalVariable origin;

        Inspected(@Nullable LocalVariable origin) {
            this.origin = origin;
        }
    }

    Placeholder(@Nullable LocalVariable origin) {
        super(origin == null ? "term" : origin.name);
        this.origin = origin;
    }

    @Override
    public RuntimeException refusal() {
        return new Inspected(origin);
    }
}
