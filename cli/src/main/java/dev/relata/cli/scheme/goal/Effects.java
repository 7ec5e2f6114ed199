package dev.relata.cli.scheme.goal;

import dev.relata.adt.text.InputException;
import dev.relata.cli.scheme.eval.Held;
import dev.relata.cli.scheme.eval.Lambda;
import dev.relata.cli.scheme.eval.Location;
import dev.relata.cli.scheme.eval.Primitive;
import dev.relata.cli.scheme.eval.SchemeClosure;
import dev.relata.cli.scheme.eval.SchemeVector;
import dev.relata.core.term.Compound;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** Finds out whether code may print or assign, by following every name in it. */
final class Effects {
    private Effects() {}

    static boolean areReachableFrom(SchemeClosure start) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> unvisited = new ArrayDeque<>(List.of(start));
        for (Object next = unvisited.poll(); next != null; next = unvisited.poll()) {
            if (seen.add(next)) {
                unvisited.addAll(partsOf(next));
            }
        }
        for (Object reached : seen) {
            if ((reached instanceof Lambda code && code.assigns)
                    || (reached instanceof Primitive primitive
                            && primitive.contract().nature() == Primitive.Nature.EFFECTIVE)) {
                return true;
            }
        }
        return false;
    }

    private static List<?> partsOf(Object value) {
        if (value instanceof SchemeClosure closure) {
            return List.of(closure.code, closure.captured);
        } else if (value instanceof Lambda code) {
            return mentionsOf(code);
        } else if (value instanceof Object[] values) {
            return Arrays.asList(values);
        } else if (value instanceof GoalValue goal) {
            return Arrays.asList(goal.parts);
        } else if (value instanceof SchemeVector vector) {
            return Arrays.asList(vector.items);
        } else if (value instanceof Location location && location.value != null) {
            return List.of(location.value);
        } else if (value instanceof Held held) {
            return List.of(held.value);
        }
        return value instanceof Compound<?> pair ? pair.variables() : List.of();
    }

    private static List<?> mentionsOf(Lambda code) {
        try {
            code.body();
            return code.mentions;
        } catch (InputException malformed) {
            // It cannot run, and says so if it is called.
            return List.of();
        }
    }
}
