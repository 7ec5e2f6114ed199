package dev.relata.proofs.induct;

import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Quotation;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Type;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A proof as the search finds it, before the lemmas have names. */
sealed interface Outline {
    /** The closer shows the sequent. It has used some lemmas, of which the refutation needs fewer. */
    record Solved(Sequent sequent, Set<Node> used, Set<Node> needed) implements Outline {}

    /**
     * Any other step of a proof, with its subproofs by their edges.
     *
     * @param terms those that the step mentions
     */
    record Stepped(Step step, Operands operands, List<Node> terms, Map<String, Outline> subproofs) implements Outline {}

    /** The step {@code cases}, from a proof for the pattern of each generator. */
    static Outline cases(Node subject, Map<Node, Outline> cases) {
        String text = Raising.typed(subject).toString();
        // Before the braces of the cases, a variable called bag would start a multiset.
        Step step = new Step.Cases(text.equals("bag") || text.endsWith(" bag") ? "(" + text + ")" : text);
        return withCases(step, List.of(subject), List.of(), cases);
    }

    /** A step that has these terms and sorts, in this order, and a subproof for each of some patterns. */
    static Outline withCases(Step step, List<Node> terms, List<Type> sorts, Map<Node, Outline> cases) {
        Map<String, Outline> subproofs = new LinkedHashMap<>();
        Map<String, CasePattern> patterns = new HashMap<>();
        cases.forEach((generated, subproof) -> {
            CasePattern pattern = patternOf(generated);
            patterns.put(pattern.toString(), pattern);
            subproofs.put(pattern.toString(), subproof);
        });
        Operands operands = new Operands(
                terms.stream().map(term -> Quotation.of(Raising.typed(term))).toList(),
                sorts.stream()
                        .map(type -> Quotation.ofSort(SolverTerms.sortOf(type)))
                        .toList(),
                patterns);
        return new Stepped(step, operands, terms, subproofs);
    }

    private static CasePattern patternOf(Node generated) {
        return new CasePattern(
                generated.kind == Kind.NUMERAL
                        ? "zero"
                        : Raising.functorOf(generated).name(),
                generated.arguments().stream()
                        .map(variable -> variable.head.name)
                        .toList());
    }
}
