package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A value that is gathered from all the elements in a term, whatever holds them: how often one occurs, or whether all are
 * above a bound. It defines an operation for each sort that it is asked about.
 */
final class Summary {
    /** The variables that it depends on, such as the element that is counted. */
    final List<Node> parameters;

    private final Vocabulary vocabulary;
    private final Elements elements;
    private final String name;
    private final Type result;
    private final BiFunction<List<Node>, Node, Node> ofElement;
    private final Map<Type, Head> operations = new HashMap<>();

    /**
     * A sum if the result is a number, and a conjunction otherwise.
     *
     * @param ofElement what one element gives, from the values of the parameters and that element
     */
    Summary(
            Vocabulary vocabulary,
            Elements elements,
            String name,
            int parameters,
            Type result,
            BiFunction<List<Node>, Node, Node> ofElement) {
        this.vocabulary = vocabulary;
        this.elements = elements;
        this.name = name;
        this.parameters = vocabulary.variables(Collections.nCopies(parameters, elements.type));
        this.result = result;
        this.ofElement = ofElement;
    }

    Type result() {
        return result;
    }

    /** Of all that these terms hold, at its own parameters. */
    Node of(List<Node> holders) {
        return at(parameters, holders);
    }

    /** Of what one term holds, at a value of its one parameter. */
    Node at(Node value, Node holder) {
        return at(List.of(value), List.of(holder));
    }

    Node at(List<Node> values, List<Node> holders) {
        return joined(values, holders, this::operationOn);
    }

    private Node joined(List<Node> values, List<Node> holders, Function<Type, Head> operation) {
        List<Node> parts = holders.stream()
                .filter(holder -> elements.areIn(holder.type))
                .map(holder -> holder.type == elements.type
                        ? ofElement.apply(values, holder)
                        : vocabulary.nodes.apply(operation.apply(holder.type), followedBy(values, holder)))
                .toList();
        return result == Type.BOOL ? vocabulary.all(parts) : vocabulary.sum(parts, result);
    }

    private Head operationOn(Type container) {
        Head known = operations.get(container);
        if (known == null) {
            List<Type> sorts =
                    followedBy(parameters.stream().map(each -> each.type).toList(), container);
            known = vocabulary.define(
                    name,
                    sorts,
                    result,
                    itself -> vocabulary.patterns(container, parameters).stream()
                            .map(pattern -> new Vocabulary.Case(
                                    followedBy(parameters, pattern),
                                    joined(
                                            parameters,
                                            pattern.arguments(),
                                            field -> field == container ? itself : operationOn(field))))
                            .toList());
            operations.put(container, known);
        }
        return known;
    }

    private static <T> List<T> followedBy(List<T> first, T last) {
        return Stream.concat(first.stream(), Stream.of(last)).toList();
    }
}
