package dev.relata.core.store;

import dev.relata.core.hidden.MapOperations;
import dev.relata.core.term.Term;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * The terms of Java maps, read and changed in logarithmic time. Keys must be ground, and values need not be. A change
 * gives a new term that shares most of the old one.
 *
 * <pre>{@code Term<?> older = MapTerms.put(val(Map.of("Ada", 36)), val("Ada"), val(37));}</pre>
 */
public final class MapTerms {
    private static final MapOperations<Term<?>> MAPS = TermInternals.OPERATIONS.maps();

    private MapTerms() {}

    /** The map without keys. */
    public static Term<?> empty() {
        return MAPS.empty();
    }

    /** Whether a term is that of a map, as the other methods require. */
    public static boolean isMap(Term<?> term) {
        return MAPS.isMap(term);
    }

    /** The map of these keys and values, in turn; null if two of the keys are equal, or cannot be put in order. */
    public static @Nullable Term<?> of(List<Term<?>> keysAndValues) {
        return MAPS.of(keysAndValues);
    }

    /** The number of keys, in constant time. */
    public static int size(Term<?> map) {
        return MAPS.size(map);
    }

    /** The key's value, or null if the map does not have that key. */
    public static @Nullable Term<?> lookup(Term<?> map, Term<?> key) {
        return MAPS.lookup(map, key);
    }

    /**
     * The map in which the key has this value.
     *
     * @throws IllegalArgumentException if the key cannot be put in order with one of the map's
     */
    public static Term<?> put(Term<?> map, Term<?> key, Term<?> value) {
        return MAPS.put(map, key, value);
    }

    /** The map without this key. */
    public static Term<?> remove(Term<?> map, Term<?> key) {
        return MAPS.remove(map, key);
    }

    /**
     * The least key and its value.
     *
     * @throws NoSuchElementException if the map is empty
     */
    public static Map.Entry<Term<?>, Term<?>> first(Term<?> map) {
        return MAPS.first(map);
    }

    /** The keys in ascending order, each followed by its value. */
    public static List<Term<?>> keysAndValues(Term<?> map) {
        return MAPS.keysAndValues(map);
    }
}
