package dev.relata.proofs.trusted.logic;

import java.util.List;
import java.util.stream.IntStream;

/** Quantified formulas and their negations: a negated {@code exists} is universal, and a negated {@code forall} existential. */
public final class Quantifiers {
    private Quantifiers() {}

    public static boolean isQuantifier(Node node) {
        return node.kind == Kind.FORALL || node.kind == Kind.EXISTS;
    }

    public static boolean isUniversal(Node formula) {
        return binderOf(formula).kind == (formula.kind == Kind.NOT ? Kind.EXISTS : Kind.FORALL);
    }

    public static boolean isExistential(Node formula) {
        return binderOf(formula).kind == (formula.kind == Kind.NOT ? Kind.FORALL : Kind.EXISTS);
    }

    /** The formula without its negation. */
    public static Node binderOf(Node formula) {
        return formula.kind == Kind.NOT ? formula.argument(0) : formula;
    }

    /** What a universal or existential formula says of these values of its variables. */
    public static Node instance(Nodes nodes, Node formula, List<Node> values) {
        Node body = Binders.instantiate(nodes, binderOf(formula).argument(0), values);
        return formula.kind == Kind.NOT ? nodes.not(body) : body;
    }

    /** What a closed existential formula says of its own {@linkplain Nodes#witness witnesses}. */
    public static Node witnessed(Nodes nodes, Node formula) {
        Node binder = binderOf(formula);
        List<Node> witnesses = IntStream.range(0, binder.head.parameters.size())
                .mapToObj(place -> nodes.witness(binder, place))
                .toList();
        return instance(nodes, formula, witnesses);
    }
}
