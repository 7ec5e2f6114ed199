package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The order of elements, bounds on all those in a container, and what it means for a container to be in order. */
final class ElementOrder {
    /** That its parameter is at most, and at least, each element. */
    final Summary lowerBound;

    final Summary upperBound;

    private final Vocabulary vocabulary;
    private final Nodes nodes;
    private final Elements elements;
    private final Predicate<Head> isKept;
    private final @Nullable Head rank;
    private final Map<Type, Head> invariants = new HashMap<>();

    /** How an element bounds the containers beside it in a generator. */
    private enum Arrangement {
        ASCENDING,
        HEAP,
        DESCENDING,
        INVERTED_HEAP;

        boolean isLowerBound(boolean comesFirst) {
            return switch (this) {
                case ASCENDING -> comesFirst;
                case HEAP -> true;
                case DESCENDING -> !comesFirst;
                case INVERTED_HEAP -> false;
            };
        }
    }

    /**
     * For elements that {@link #existsOn}.
     *
     * @param isKept whether the program seems to keep an invariant of some sort
     */
    ElementOrder(Vocabulary vocabulary, Elements elements, Predicate<Head> isKept) {
        this.vocabulary = vocabulary;
        this.nodes = vocabulary.nodes;
        this.elements = elements;
        this.isKept = isKept;
        this.rank = elements.type.isNumeric()
                ? null
                : vocabulary.define("rank", List.of(elements.type), Type.NAT, this::rankCases);
        this.lowerBound = new Summary(
                vocabulary, elements, "lowerBound", 1, Type.BOOL, (bound, element) -> atMost(bound.get(0), element));
        this.upperBound = new Summary(
                vocabulary, elements, "upperBound", 1, Type.BOOL, (bound, element) -> atMost(element, bound.get(0)));
    }

    static boolean existsOn(Elements elements) {
        return elements.type.isNumeric() || Elements.isUnary(elements.type);
    }

    private List<Vocabulary.Case> rankCases(Head itself) {
        return vocabulary.patterns(elements.type, List.of()).stream()
                .map(pattern -> new Vocabulary.Case(
                        List.of(pattern),
                        pattern.arity() == 0
                                ? vocabulary.number(0, Type.NAT)
                                : nodes.apply(Kind.SUCC, nodes.apply(itself, pattern.argument(0)))))
                .toList();
    }

    /** An element as a number. */
    Node rankOf(Node element) {
        return rank == null ? element : nodes.apply(rank, element);
    }

    Node atMost(Node a, Node b) {
        return nodes.not(vocabulary.stock("lt", rankOf(b), rankOf(a)));
    }

    /** That a container is in order. */
    Node holdsOf(Node container) {
        return nodes.apply(invariantOf(container.type), container);
    }

    /** The first arrangement that the program keeps, or else the ascending one. */
    private Head invariantOf(Type container) {
        if (!invariants.containsKey(container)) {
            Head ascending = define(container, Arrangement.ASCENDING);
            invariants.put(
                    container,
                    Stream.of(Arrangement.values())
                            .map(arrangement ->
                                    arrangement == Arrangement.ASCENDING ? ascending : define(container, arrangement))
                            .filter(isKept)
                            .findFirst()
                            .orElse(ascending));
        }
        return requireNonNull(invariants.get(container));
    }

    private Head define(Type container, Arrangement arrangement) {
        return vocabulary.define(
                "inOrder",
                List.of(container),
                Type.BOOL,
                itself -> vocabulary.patterns(container, List.of()).stream()
                        .map(pattern -> new Vocabulary.Case(
                                List.of(pattern), inOrder(pattern.arguments(), arrangement, itself)))
                        .toList());
    }

    private Node inOrder(List<Node> fields, Arrangement arrangement, Head itself) {
        List<Node> parts = new ArrayList<>();
        for (Node inner : fields.stream().filter(elements::isContainer).toList()) {
            for (Node element :
                    fields.stream().filter(field -> field.type == elements.type).toList()) {
                boolean comesFirst = fields.indexOf(element) < fields.indexOf(inner);
                parts.add((arrangement.isLowerBound(comesFirst) ? lowerBound : upperBound).at(element, inner));
            }
            parts.add(inner.type == itself.parameters.get(0) ? nodes.apply(itself, inner) : holdsOf(inner));
        }
        return vocabulary.all(parts);
    }
}
