package dev.relata.proofs.smt.engine;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds equations that every branch of a disjunction implies by transitivity. Without an atom for such an equation, a
 * chain of n diamonds takes 2^n conflicts.
 */
final class CommonEqualities {
    private static final int MOST_BRANCHES = 8;
    private static final int LARGEST_BRANCH = 100;

    private CommonEqualities() {}

    static List<Node> of(Nodes nodes, List<Node> branches) {
        if (branches.size() < 2 || branches.size() > MOST_BRANCHES) {
            return List.of();
        }
        for (Node branch : branches) {
            if ((branch.kind != Kind.AND && !isEquation(branch)) || branch.size > LARGEST_BRANCH) {
                return List.of();
            }
        }
        Map<Node, List<Node>> classes = new LinkedHashMap<>();
        for (Node branch : branches) {
            Map<Node, Node> leaders = new LinkedHashMap<>();
            unite(branch, leaders);
            for (Node term : leaders.keySet()) {
                classes.putIfAbsent(term, new ArrayList<>());
                requireNonNull(classes.get(term)).add(leaderOf(term, leaders));
            }
        }
        Map<List<Node>, Node> firsts = new HashMap<>();
        List<Node> common = new ArrayList<>();
        for (Map.Entry<Node, List<Node>> term : classes.entrySet()) {
            Node first = term.getValue().size() < branches.size()
                    ? null
                    : firsts.putIfAbsent(term.getValue(), term.getKey());
            if (first != null) {
                common.add(nodes.equal(first, term.getKey()));
            }
        }
        return common;
    }

    private static boolean isEquation(Node formula) {
        return formula.kind == Kind.EQUAL && formula.isApplication();
    }

    private static void unite(Node formula, Map<Node, Node> leaders) {
        if (isEquation(formula)) {
            leaders.put(leaderOf(formula.argument(0), leaders), leaderOf(formula.argument(1), leaders));
        }
        for (int i = 0; formula.kind == Kind.AND && i < formula.arity(); i++) {
            unite(formula.argument(i), leaders);
        }
    }

    private static Node leaderOf(Node term, Map<Node, Node> leaders) {
        Node above = leaders.putIfAbsent(term, term);
        return above == null || above.equals(term) ? term : leaderOf(above, leaders);
    }
}
