package dev.relata.core.store;

import org.jspecify.annotations.Nullable;

/** A persistent list, small enough for the engine's innermost state. The empty list is null. */
public record Chain<T>(T head, @Nullable Chain<T> tail) {
    /** The list in a box. */
    @SuppressWarnings("unchecked")
    public static <T> @Nullable Chain<T> in(Cell box) {
        return (Chain<T>) box.content();
    }
}
