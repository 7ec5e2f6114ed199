package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.LinearForm;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The values that the theories give to the terms of a search. */
public final class Valuation {
    private final Nodes nodes;
    private final Inhabitants inhabitants;
    private final Map<Node, Node> values = new LinkedHashMap<>();
    private final Map<Type, Integer> elements = new HashMap<>();

    Valuation(Nodes nodes) {
        this.nodes = nodes;
        this.inhabitants = new Inhabitants(nodes);
        put(nodes.yes, nodes.yes);
        put(nodes.no, nodes.no);
    }

    public void put(Node term, Node value) {
        values.put(term, value);
    }

    public void putIfAbsent(Node term, Node value) {
        values.putIfAbsent(term, value);
    }

    public boolean has(Node term) {
        return values.containsKey(term);
    }

    /** A term that no theory has valued has the least value of its sort. */
    public Node get(Node term) {
        Node value = values.get(term);
        return value == null ? inhabitants.least(term.type) : value;
    }

    public Node remove(Node term) {
        return requireNonNull(values.remove(term));
    }

    public Node newElement(Type type) {
        return nodes.element(elements.merge(type, 1, Integer::sum) - 1, type);
    }

    /** Keeps the value of each application that its head does not fix, at the values of its arguments. */
    Interpretation interpretation(Definitions definitions) {
        Map<Node, Node> table = new LinkedHashMap<>();
        for (Map.Entry<Node, Node> entry : values.entrySet()) {
            switch (entry.getKey().kind) {
                case VARIABLE, FUNCTION, SELECTOR, PRED, DIVIDE, DIV, MOD, QUOTIENT, REMAINDER -> {
                    if (!LinearForm.isInterpreted(entry.getKey())) {
                        table.putIfAbsent(nodes.map(entry.getKey(), this::get), entry.getValue());
                    }
                }
                default -> {}
            }
        }
        return new Interpretation(nodes, definitions, inhabitants, table);
    }
}
