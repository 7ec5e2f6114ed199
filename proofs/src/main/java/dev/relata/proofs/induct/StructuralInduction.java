package dev.relata.proofs.induct;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Binders;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Induction on the generators of a variable's sort.
 *
 * @param companions the claims about the other sorts of a mutual recursion, by the variable of each
 */
record StructuralInduction(Nodes nodes, Node variable, Map<Node, Node> companions) implements Scheme {
    @Override
    public @Nullable Outline prove(Node formula, SearchPlace branch) {
        Map<Node, Node> claims = new LinkedHashMap<>(Map.of(variable, formula));
        claims.putAll(companions);
        Map<Node, Outline> cases = new LinkedHashMap<>();
        for (Map.Entry<Node, Node> claim : claims.entrySet()) {
            Node subject = claim.getKey();
            Map<Node, Outline> own = branch.with(claims.keySet())
                    .forEachGenerator(
                            subject.type, (pattern, inner) -> inner.solve(caseOf(nodes, claims, subject, pattern)));
            if (own == null) {
                return null;
            }
            cases.putAll(own);
        }
        List<Step.Companion> written = new ArrayList<>();
        companions.forEach((other, claim) -> written.add(new Step.Companion(
                other.head.name,
                SolverTerms.sortOf(other.type).toString(),
                Raising.typed(claim).toString())));
        return Outline.withCases(
                new Step.Induction(variable.head.name, written),
                List.copyOf(companions.values()),
                companions.keySet().stream().map(other -> other.type).toList(),
                cases);
    }

    /** The claim about a subject at a pattern, from the claims about the pattern's fields. */
    static Sequent caseOf(Nodes nodes, Map<Node, Node> claims, Node subject, Node pattern) {
        List<Node> general = claims.values().stream()
                .flatMap(claim -> Syntactic.variablesOf(claim).stream())
                .filter(each -> !claims.containsKey(each))
                .distinct()
                .toList();
        List<Node> hypotheses = new ArrayList<>();
        for (Node field : pattern.arguments()) {
            claims.forEach((other, claim) -> {
                if (other.type == field.type) {
                    hypotheses.add(Binders.forAll(nodes, general, Syntactic.replace(nodes, claim, other, field)));
                }
            });
        }
        return new Sequent(
                List.of(), hypotheses, Syntactic.replace(nodes, requireNonNull(claims.get(subject)), subject, pattern));
    }
}
