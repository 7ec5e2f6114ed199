package dev.relata.core.store;

import org.jspecify.annotations.Nullable;

/**
 * A state that the {@link Trail} can return to. Each version but the current one holds its difference from a
 * neighbour that is nearer to the current one, so a version that no branch holds is garbage (Baker's rerooting).
 */
public final class Version {
    /** Cells and states in turn. Exchanging them with the cells' states, last first, leads here from the neighbour. */
    Object @Nullable [] difference;

    @Nullable
    Version neighbour;

    Version() {}
}
