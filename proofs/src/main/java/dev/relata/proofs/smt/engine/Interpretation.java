package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import com.carrotsearch.hppc.IntArrayList;
import dev.relata.core.budget.Meter;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import dev.relata.proofs.trusted.logic.Quantifiers;
import dev.relata.proofs.trusted.logic.Type;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A model: a table of values for the applications that nothing else fixes, and the least value of its sort for any
 * other. It evaluates terms without the theories, so it is also their check.
 */
public final class Interpretation {
    private static final int DEEPEST = 2_000_000;

    private final Nodes nodes;
    private final Definitions definitions;
    private final Inhabitants inhabitants;
    private final Map<Node, Node> table;
    private final Map<Node, Node> values = new HashMap<>();
    /** The term whose value the last step lacked; none if that step cannot be taken at all. */
    private @Nullable Node lacking;

    Interpretation(Nodes nodes, Definitions definitions, Inhabitants inhabitants, Map<Node, Node> table) {
        this.nodes = nodes;
        this.definitions = definitions;
        this.inhabitants = inhabitants;
        this.table = table;
    }

    /** Applications on values, with their own values. */
    public Map<Node, Node> table() {
        return Collections.unmodifiableMap(table);
    }

    public Node defaultOf(Type type) {
        return inhabitants.least(type);
    }

    /** The value of a closed term; null if that takes all values of a variable, an inexact definition or an endless recursion. */
    public @Nullable Node evaluate(Node root, Meter meter) {
        List<Node> path = new ArrayList<>(List.of(root));
        IntArrayList ready = IntArrayList.from(0);
        while (!path.isEmpty() && path.size() < DEEPEST) {
            int top = path.size() - 1;
            Node term = path.get(top);
            int next = ready.get(top);
            while (next < term.arity() && isStrict(term, next) && values.containsKey(term.argument(next))) {
                next++;
            }
            ready.set(top, next);
            lacking = next < term.arity() && isStrict(term, next) ? term.argument(next) : null;
            Node value = lacking == null ? step(term, next) : null;
            if (value != null) {
                values.put(term, value);
                path.remove(top);
                ready.removeLast();
            } else if (lacking == null) {
                return null;
            } else {
                meter.charge(term.kind == Kind.FUNCTION && term.arity() == next ? 1 : 0);
                path.add(lacking);
                ready.add(0);
            }
        }
        return values.get(root);
    }

    /** Whether an argument is needed, given the values of those before it. */
    private boolean isStrict(Node term, int index) {
        Node before = index == 0 ? null : values.get(term.argument(index - 1));
        return switch (term.kind) {
            case AND, IMPLIES -> !nodes.no.equals(before);
            case OR -> !nodes.yes.equals(before);
            case ITE -> index == 0;
            default -> !term.kind.isBinder();
        };
    }

    private @Nullable Node await(Node term) {
        lacking = term;
        return values.get(term);
    }

    private @Nullable Node step(Node term, int evaluated) {
        Node last = evaluated == 0 ? nodes.truth(term.kind == Kind.AND) : values.get(term.argument(evaluated - 1));
        if (term.kind.isJunction()) {
            return term.kind == Kind.IMPLIES && evaluated == 1 ? nodes.yes : last;
        } else if (term.kind == Kind.ITE) {
            return await(term.argument(nodes.yes.equals(last) ? 1 : 2));
        } else if (Quantifiers.isQuantifier(term)) {
            return decidedByWitnesses(term);
        } else if (term.kind.isBinder() || term.type.shape == Type.Shape.FUNCTION || !definitions.isExact(term.type)) {
            return null;
        }
        List<Node> arguments = new ArrayList<>(evaluated);
        for (int i = 0; i < evaluated; i++) {
            arguments.add(requireNonNull(values.get(term.argument(i))));
        }
        Node known = Primitives.apply(nodes, term, arguments);
        if (known != null) {
            return known;
        }
        Node call = nodes.apply(term.head, arguments);
        return term.kind == Kind.FUNCTION ? call(call) : looked(call);
    }

    /** One instance can show that an exists is true or a forall false, and never the opposite. */
    private @Nullable Node decidedByWitnesses(Node quantifier) {
        boolean isExists = quantifier.kind == Kind.EXISTS;
        Node shown = await(Quantifiers.witnessed(nodes, isExists ? quantifier : nodes.not(quantifier)));
        if (nodes.no.equals(shown)) {
            lacking = null;
        }
        return nodes.yes.equals(shown) ? nodes.truth(isExists) : null;
    }

    private Node looked(Node call) {
        Node value = table.get(call);
        return value == null ? defaultOf(call.type) : value;
    }

    private @Nullable Node call(Node call) {
        if (!definitions.isExact(call.head)) {
            return null;
        }
        for (DefiningRule rule : definitions.rulesOf(call.head)) {
            @Nullable Node[] bound = new Node[rule.variables().size()];
            Node applies = nodes.truth(DefiningRule.match(nodes, rule.left(), call, bound));
            for (int i = 0; i < rule.conditions().size() && nodes.yes.equals(applies); i++) {
                applies = await(Binders.instantiate(nodes, rule.conditions().get(i), DefiningRule.complete(bound)));
            }
            if (!nodes.no.equals(applies)) {
                return applies == null
                        ? null
                        : await(Binders.instantiate(nodes, rule.right(), DefiningRule.complete(bound)));
            }
        }
        return looked(call);
    }
}
