package dev.relata.proofs.trusted.logic;

import java.util.List;
import java.util.function.BiFunction;

/** Substitution under de Bruijn indices. It recurses only on binders inside binders. */
public final class Binders {
    private Binders() {}

    /** The term as it reads beneath so many more variables. */
    public static Node shift(Nodes nodes, Node term, int more) {
        return more == 0
                ? term
                : loose(nodes, term, 0, (index, depth) -> nodes.bound(index.head.index + more, index.type));
    }

    /** A binder's body with values for its variables, outermost first. No index in a value is captured. */
    public static Node instantiate(Nodes nodes, Node body, List<Node> values) {
        return loose(nodes, body, 0, (index, depth) -> {
            int place = values.size() - 1 - (index.head.index - depth);
            Node value = place < 0
                    ? nodes.bound(index.head.index - values.size(), index.type)
                    : shift(nodes, values.get(place), depth);
            if (value.type != index.type) {
                throw new IllegalArgumentException(value + " is not of the sort " + index.type);
            }
            return value;
        });
    }

    /** The formula for all values of some variables. It has no binder of its own. */
    public static Node forAll(Nodes nodes, List<Node> variables, Node formula) {
        if (variables.isEmpty()) {
            return formula;
        }
        return nodes.bind(
                Kind.FORALL,
                variables.stream().map(variable -> variable.type).toList(),
                Type.BOOL,
                abstracted(nodes, variables, formula));
    }

    /** A term without binders, with an index in place of each of these variables. */
    public static Node abstracted(Nodes nodes, List<Node> variables, Node term) {
        return nodes.replace(term, node -> {
            int place = node.kind == Kind.VARIABLE ? variables.indexOf(node) : -1;
            return place < 0 ? null : nodes.bound(variables.size() - 1 - place, node.type);
        });
    }

    private static Node loose(Nodes nodes, Node term, int depth, BiFunction<Node, Integer, Node> replacement) {
        return nodes.replace(term, node -> {
            if (node.looseness <= depth) {
                return node;
            } else if (node.kind.isBinder()) {
                return nodes.apply(
                        node.head, loose(nodes, node.argument(0), depth + node.head.parameters.size(), replacement));
            }
            return node.kind == Kind.BOUND ? replacement.apply(node, depth) : null;
        });
    }
}
