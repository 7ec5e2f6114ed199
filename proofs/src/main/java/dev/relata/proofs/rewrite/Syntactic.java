package dev.relata.proofs.rewrite;

import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.trusted.logic.Head;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Questions about the shape of small terms. */
public final class Syntactic {
    private Syntactic() {}

    public static boolean contains(Node term, Node part) {
        boolean found = term.equals(part);
        for (int i = 0; !found && term.size > part.size && i < term.arity(); i++) {
            found = contains(term.argument(i), part);
        }
        return found;
    }

    public static int occurrences(Node term, Node part) {
        int count = term.equals(part) ? 1 : 0;
        for (int i = 0; term.size > part.size && i < term.arity(); i++) {
            count += occurrences(term.argument(i), part);
        }
        return count;
    }

    /** In order of first appearance. */
    static List<Node> leaves(Node term, Kind kind) {
        List<Node> found = new ArrayList<>();
        collect(term, kind, found);
        return found;
    }

    private static void collect(Node term, Kind kind, List<Node> found) {
        if (term.kind == kind && !found.contains(term)) {
            found.add(term);
        }
        for (int i = 0; i < term.arity(); i++) {
            collect(term.argument(i), kind, found);
        }
    }

    public static List<Node> variablesOf(Node term) {
        return leaves(term, Kind.VARIABLE);
    }

    /** Whether its head alone tells it from the terms with other such heads. */
    public static boolean isConstructed(Node term) {
        return term.kind.isValue() || term.kind == Kind.SUCC;
    }

    public static Node replace(Nodes nodes, Node term, Node part, Node replacement) {
        return nodes.replace(term, each -> each.equals(part) ? replacement : each.size <= part.size ? each : null);
    }

    /** Adds an implication's conditions to a list, and gives its last conclusion. */
    public static Node conclusionOf(Node formula, List<Node> conditions) {
        Node rest = formula;
        for (; rest.kind == Kind.IMPLIES; rest = rest.argument(1)) {
            conditions.add(rest.argument(0));
        }
        return rest;
    }

    /** The operands of nested applications of one head. */
    public static List<Node> operands(Node term, Head head) {
        if (term.head != head) {
            return new ArrayList<>(List.of(term));
        }
        List<Node> all = operands(term.argument(0), head);
        all.addAll(operands(term.argument(1), head));
        return all;
    }

    public static Node nested(Nodes nodes, Head head, List<Node> operands) {
        Node term = operands.get(operands.size() - 1);
        for (int i = operands.size() - 2; i >= 0; i--) {
            term = nodes.apply(head, operands.get(i), term);
        }
        return term;
    }

    /** Whether a formula is an instance of a pattern with so many indices, or is so with its last equation turned round. */
    public static boolean subsumes(Nodes nodes, Node pattern, int count, Node formula) {
        return subsumes(nodes, pattern, formula, new Node[count]);
    }

    private static boolean subsumes(Nodes nodes, Node pattern, Node formula, @Nullable Node[] values) {
        if (pattern.kind == Kind.IMPLIES && formula.kind == Kind.IMPLIES) {
            return DefiningRule.match(nodes, pattern.argument(0), formula.argument(0), values)
                    && subsumes(nodes, pattern.argument(1), formula.argument(1), values);
        }
        return DefiningRule.match(nodes, pattern, formula, values.clone())
                || (pattern.kind == Kind.EQUAL
                        && formula.kind == Kind.EQUAL
                        && DefiningRule.match(nodes, pattern.argument(0), formula.argument(1), values)
                        && DefiningRule.match(nodes, pattern.argument(1), formula.argument(0), values));
    }
}
