package dev.relata.proofs.format.tip;

import dev.relata.proofs.format.smtlib.Signature;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Where the sorts of the translation may be larger than the file's own. */
final class Cardinality {
    /** More than a translation may have. */
    private static final int MOST_SORTS = 1000;

    private Cardinality() {}

    /**
     * Whether an assertion may say that a declared sort is small, which its infinite copy would contradict. To say so, it
     * must range over that sort and tell its values apart, by equality or by ranging over functions of them.
     */
    static boolean mayBoundASort(Signature signature, List<Node> variables, Node formula) {
        Set<Type> ranges =
                mentioned(variables.stream().map(variable -> variable.type).toList());
        if (ranges.stream().anyMatch(type -> holdsDeclaredSort(domainOf(type)))) {
            return true;
        } else if (ranges.stream()
                .noneMatch(type -> type.shape == Type.Shape.OPAQUE || type.shape == Type.Shape.FUNCTION)) {
            return false;
        }
        Set<Node> parts = formula.subterms();
        List.copyOf(parts).stream()
                .flatMap(part -> Stream.concat(Stream.of(part.head), signature.reachedFrom(part.head).stream()))
                .distinct()
                .forEach(head -> signature
                        .rulesOf(head)
                        .forEach(rule -> parts.addAll(rule.right().subterms())));
        return parts.stream()
                .anyMatch(part -> part.kind == Kind.EQUAL && holdsDeclaredSort(List.of(part.argument(0).type)));
    }

    /** No such function sort exists, and applying its values need not end. */
    static boolean isInItsOwnDomain(Type type) {
        return mentioned(domainOf(type)).contains(type);
    }

    private static List<Type> domainOf(Type type) {
        return type.shape == Type.Shape.FUNCTION ? type.arguments.subList(0, type.arguments.size() - 1) : List.of();
    }

    private static boolean holdsDeclaredSort(List<Type> types) {
        return mentioned(types).stream().anyMatch(type -> type.shape == Type.Shape.OPAQUE);
    }

    /** The sorts, and those of their values' fields, arguments and results. */
    private static Set<Type> mentioned(List<Type> types) {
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
