package dev.relata.proofs.smt.engine;

import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Takes the sorts of functions apart. */
public final class FunctionSorts {
    /** More than a translation may have. */
    private static final int MOST_SORTS = 1000;

    private FunctionSorts() {}

    /** The sorts of the arguments; none, for a sort that is no function's. */
    public static List<Type> domainOf(Type type) {
        return type.shape == Type.Shape.FUNCTION ? type.arguments.subList(0, type.arguments.size() - 1) : List.of();
    }

    public static Type resultOf(Type function) {
        return function.arguments.get(function.arguments.size() - 1);
    }

    /** Whether some sort that these mention has the shape. */
    public static boolean mentions(List<Type> types, Type.Shape shape) {
        return mentioned(types).stream().anyMatch(type -> type.shape == shape);
    }

    /** The sorts, and those of their values' fields, arguments and results. */
    public static Set<Type> mentioned(List<Type> types) {
        Set<Type> seen = new HashSet<>();
        Deque<Type> unvisited = new ArrayDeque<>(types);
        while (!unvisited.isEmpty() && seen.size() < MOST_SORTS) {
            Type type = unvisited.remove();
            if (seen.add(type)) {
                unvisited.addAll(type.shape == Type.Shape.FUNCTION ? type.arguments : List.of());
                type.generators().forEach(generator -> unvisited.addAll(generator.parameters));
            }
        }
        return seen;
    }
}
