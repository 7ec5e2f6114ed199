package dev.relata.proofs.induct;

import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.engine.DefiningRule;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells whether an implication says no more than another, whatever the order of their premises. */
record Subsumption(HornForms forms, Nodes nodes) {
    boolean isRule(Node formula) {
        Node conclusion = Syntactic.conclusionOf(formula, new ArrayList<>());
        return HornForms.isCall(conclusion)
                && forms.waysOf(conclusion.head).stream()
                        .anyMatch(way ->
                                isInstance(formula, way.body(), way.sorts().size()));
    }

    boolean isInstance(Node formula, Node general) {
        List<Node> variables = Syntactic.variablesOf(general);
        return isInstance(formula, Binders.abstracted(nodes, variables, general), variables.size());
    }

    /** Whether it has the conclusion of an instance of a pattern with so many indices, and at least its premises. */
    private boolean isInstance(Node formula, Node general, int count) {
        List<Node> own = new ArrayList<>();
        List<Node> theirs = new ArrayList<>();
        Node conclusion = DerivationInduction.conclusionOf(nodes, formula, own);
        Node pattern = DerivationInduction.conclusionOf(nodes, general, theirs);
        @Nullable Node[] values = new Node[count];
        return DefiningRule.match(nodes, pattern, conclusion, values) && matchesAmong(theirs, own, values);
    }

    private boolean matchesAmong(List<Node> patterns, List<Node> terms, @Nullable Node[] values) {
        return patterns.isEmpty()
                || terms.stream().anyMatch(term -> {
                    @Nullable Node[] more = values.clone();
                    return DefiningRule.match(nodes, patterns.get(0), term, more)
                            && matchesAmong(patterns.subList(1, patterns.size()), terms, more);
                });
    }
}
