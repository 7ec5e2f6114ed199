package dev.relata.core.machine;

import java.util.Map;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/**
 * What a search is given besides its goal. All its machines have the same.
 *
 * @param data the procedure of each relation that has rows instead of rules
 * @param threads how many threads may work on one set of rows
 * @param executor lends all of those threads but the caller's; null if there is only that one
 */
public record Provisions(
        Map<Definition, Procedure> data,
        int threads,
        @Nullable Executor executor) {
    /** No data, and one thread. */
    public static final Provisions NONE = new Provisions(Map.of(), 1, null);
}
