package dev.relata.core.hidden;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The operations that {@code core.store.MapTerms} offers and describes, on terms of type {@code T}. */
public interface MapOperations<T> {
    T empty();

    boolean isMap(T term);

    @Nullable
    T of(List<T> keysAndValues);

    int size(T map);

    @Nullable
    T lookup(T map, T key);

    T put(T map, T key, T value);

    T remove(T map, T key);

    Map.Entry<T, T> first(T map);

    List<T> keysAndValues(T map);
}
