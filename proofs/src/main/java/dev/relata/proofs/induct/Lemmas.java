package dev.relata.proofs.induct;

import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Tests conjectures that are expected to be easy if they are true, and proves those that pass. Each has one attempt. */
final class Lemmas {
    private static final long STEPS = 50_000;
    private static final int MOST_FAILURES = 16;

    private final Nodes nodes;
    private final Tester tester;
    private final Inducer inducer;
    private final Set<Node> failures = new HashSet<>();

    Lemmas(Nodes nodes, Tester tester, Inducer inducer) {
        this.nodes = nodes;
        this.tester = tester;
        this.inducer = inducer;
    }

    boolean passes(List<Node> conditions, Node conclusion) {
        return tester.passes(nodes.implies(conditions, conclusion));
    }

    boolean passes(Node conjecture) {
        return tester.passes(conjecture);
    }

    /** Whether it has become a lemma. */
    boolean add(List<Node> conditions, Node conclusion) {
        return add(nodes.implies(conditions, conclusion));
    }

    boolean add(Node conjecture) {
        return passes(conjecture) && attempt(conjecture, 1, STEPS);
    }

    /** For one with a quantifier, which no test can decide. */
    void addQuantified(List<Node> conditions, Node conclusion) {
        attempt(nodes.implies(conditions, conclusion), 0, 4 * STEPS);
    }

    private boolean attempt(Node conjecture, int level, long steps) {
        if (failures.size() >= MOST_FAILURES || failures.contains(conjecture)) {
            return false;
        }
        boolean isProved = inducer.establishWanted(conjecture, level, steps);
        if (!isProved) {
            failures.add(conjecture);
        }
        return isProved;
    }
}
