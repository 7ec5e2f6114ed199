package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** What Java objects hold. */
final class Parts {
    private Parts() {}

    /** Whether an object's term is made of the terms of its parts. */
    static boolean areUnified(Object value) {
        if (value instanceof Record) {
            return !value.getClass().isAnnotationPresent(Opaque.class) || value instanceof List;
        }
        return value instanceof List
                || value instanceof Optional
                || value instanceof Set
                || (value instanceof Map && !(value instanceof IdentityHashMap))
                || (value instanceof Map.Entry && Containers.isOfTheJdk(value.getClass()));
    }

    /** Whether it is a set, a map, an entry or an optional whose term is made of the terms of its parts. */
    static boolean isHolder(Object value) {
        return !(value instanceof List || value instanceof Record) && areUnified(value);
    }

    /** The elements, components, or keys and values in turn; null for an object that is not looked into. */
    static @Nullable Object @Nullable [] of(Object value) {
        if (value instanceof Record && !(value instanceof List)) {
            return areUnified(value) && RecordFunctor.isAccessible(value.getClass())
                    ? RecordFunctor.BY_CLASS.get(value.getClass()).components(value)
                    : null;
        } else if (value instanceof Collection<?> collection) {
            return collection.toArray();
        } else if (value instanceof Optional<?> optional) {
            return optional.stream().toArray();
        } else if (value instanceof Map.Entry<?, ?> entry) {
            return new Object[] {entry.getKey(), entry.getValue()};
        } else if (value instanceof Map<?, ?> map) {
            List<@Nullable Object> parts = new ArrayList<>(2 * map.size());
            map.forEach((key, image) -> {
                parts.add(key);
                parts.add(image);
            });
            return parts.toArray();
        }
        return value instanceof Object[] array ? array : null;
    }

    /** Refuses an object that is to be an atom, if a variable in it would be taken for a constant. */
    static void requireNoVariable(Object atom) {
        for (Object part : within(atom)) {
            if (part instanceof Term<?> term && !term.isGround()) {
                throw new IllegalArgumentException("the variable "
                        + term.variables().get(0) + " is inside a "
                        + atom.getClass().getTypeName() + ", which is compared with equals and never unified;"
                        + " use a list, a record, an Optional or a map's values");
            }
        }
    }

    /** Refuses an atom's content if it holds a nom that matters, since that could be neither renamed nor bound. */
    static void requireNoNom(Object atom, Predicate<Nom> matters) {
        for (Object part : within(atom)) {
            if (part instanceof Nom nom && matters.test(nom)) {
                throw new IllegalArgumentException("the nom " + nom + " is inside a "
                        + atom.getClass().getTypeName() + ", which is compared with equals, so it cannot be renamed;"
                        + " use a list or a record");
            }
        }
    }

    /** What an object holds, at any depth, and is not looked into itself. */
    private static List<Object> within(Object whole) {
        @Nullable Object[] outermost = of(whole);
        if (outermost == null) {
            return List.of();
        }
        List<Object> leaves = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>(4));
        Deque<@Nullable Object[]> unvisited = new ArrayDeque<>();
        unvisited.push(outermost);
        while (!unvisited.isEmpty()) {
            for (Object part : unvisited.pop()) {
                if (part != null && !seen.contains(part)) {
                    @Nullable Object[] inner = of(part);
                    if (inner == null) {
                        leaves.add(part);
                    } else {
                        seen.add(part);
                        unvisited.push(inner);
                    }
                }
            }
        }
        return leaves;
    }
}
