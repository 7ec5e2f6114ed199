package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sort of the things that a program moves from one container to another, and the sorts that hold them. */
final class Elements {
    private static final int MOST_SORTS = 20;

    final Type type;

    private final Map<Type, Boolean> holders = new HashMap<>();

    private Elements(Type type) {
        this.type = type;
    }

    /** Those of the first container in a formula; null if it has none. */
    static @Nullable Elements of(Node formula) {
        return formula.subterms().stream()
                .filter(term -> term.type.shape == Type.Shape.DATA && Names.isContainer(term.type))
                .flatMap(term -> term.type.reachable(MOST_SORTS).stream())
                .filter(Names::isContainer)
                .flatMap(container -> container.generators().stream())
                .flatMap(generator -> generator.parameters.stream())
                .filter(field -> !Names.isContainer(field))
                // An enumeration, such as a node's colour, is seldom what is held.
                .min(Comparator.comparing(field -> field == Type.BOOL
                        || (field.shape == Type.Shape.DATA
                                && field.generators().stream().allMatch(generator -> generator.parameters.isEmpty()))))
                .map(Elements::new)
                .orElse(null);
    }

    /** Whether a value of the sort is an element, or holds elements that a recursion on that sort alone can reach. */
    boolean areIn(Type other) {
        return other == type || holders.computeIfAbsent(other, this::isContainer);
    }

    private boolean isContainer(Type other) {
        List<Type> parts = other.reachable(MOST_SORTS);
        return other.shape == Type.Shape.DATA
                && parts.size() < MOST_SORTS
                && parts.contains(type)
                && MutualInduction.partnersOf(other).isEmpty();
    }

    boolean isContainer(Node term) {
        return term.type != type && areIn(term.type);
    }

    /** Whether a sort's generators are a constant and one that has an element and the rest. */
    boolean isList(Type other) {
        List<Head> generators = other.generators();
        return areIn(other)
                && generators.size() == 2
                && generators.stream().anyMatch(generator -> generator.parameters.isEmpty())
                && generators.stream().anyMatch(generator -> generator.parameters.equals(List.of(type, other)));
    }

    /** Whether a data type is a copy of Nat. */
    static boolean isUnary(Type type) {
        List<Head> generators = type.shape == Type.Shape.DATA ? type.generators() : List.of();
        return generators.size() == 2
                && generators.stream().anyMatch(generator -> generator.parameters.isEmpty())
                && generators.stream().anyMatch(generator -> generator.parameters.equals(List.of(type)));
    }
}
