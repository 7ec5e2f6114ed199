package dev.relata.core.store;

import org.jspecify.annotations.Nullable;

/**
 * A state that the {@link Trail} can return to. Each version but the current one differs in one cell from a neighbour
 * that is nearer to the current one, so a version that no branch holds is garbage (Baker's rerooting).
 */
public final class Version {
    @Nullable
    Cell cell;

    /** The cell's state in this version. */
    @Nullable
    Object state;

    @Nullable
    Version neighbour;

    Version() {}
}
