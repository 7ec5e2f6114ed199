package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Watcher;
import org.jspecify.annotations.Nullable;

/** A watcher that may bound the size of whatever its variable becomes, which then has finitely many values. */
public interface SizeBound {
    /** Whether it does. */
    boolean boundsSize();

    /** For a procedure: goes on with each outermost shape that the variable can have. */
    Block split();

    /** The watcher that bounds an unbound variable, if any does. */
    static @Nullable SizeBound on(Cell unknown) {
        if (unknown.content() != null) {
            for (Watcher watcher : unknown.attributes().watchers()) {
                if (watcher instanceof SizeBound bound && bound.boundsSize()) {
                    return bound;
                }
            }
        }
        return null;
    }
}
