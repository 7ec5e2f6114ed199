package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** Finds conditional conjectures among terms whose values on some tests are known. */
final class Implications {
    private static final int LARGEST_PAIR = 9;
    private static final int FEWEST_TESTS = 4;
    private static final int MOST = 400;

    private Implications() {}

    private record TestedLiteral(Node formula, long holds, long fails, List<Node> variables) {}

    /** The smallest come first. */
    static List<Node> among(Nodes nodes, List<Enumeration.Sample> samples) {
        List<TestedLiteral> literals = new ArrayList<>();
        for (Enumeration.Sample sample : samples) {
            if (sample.term.isFormula()
                    && sample.term.arity() > 0
                    && sample.term.kind != Kind.NOT
                    && literals.size() < 2 * MOST) {
                List<Node> variables = Syntactic.variablesOf(sample.term);
                literals.add(
                        new TestedLiteral(sample.term, sample.testsWhere(true), sample.testsWhere(false), variables));
                literals.add(new TestedLiteral(
                        nodes.not(sample.term), sample.testsWhere(false), sample.testsWhere(true), variables));
            }
        }
        List<TestedLiteral> simple = literals.stream()
                .filter(each -> sizeOf(each) == each.variables.size() + 1)
                .toList();
        List<Node> found = new ArrayList<>();
        for (int i = 0; i < literals.size(); i++) {
            TestedLiteral p = literals.get(i);
            // A later literal is no smaller, and its contrapositive is the same conjecture.
            for (TestedLiteral q : literals.subList((i | 1) + 1, literals.size())) {
                if (sizeOf(p) + sizeOf(q) <= LARGEST_PAIR
                        && follows(p.holds, q)
                        && q.variables.containsAll(p.variables)
                        && p.formula.kind != Kind.EQUAL) {
                    found.add(nodes.implies(List.of(p.formula), q.formula));
                }
            }
        }
        chains(nodes, simple, found);
        for (TestedLiteral condition : simple) {
            equations(nodes, condition, samples, found);
        }
        return found.stream()
                .sorted(Comparator.comparingInt(formula -> formula.size))
                .limit(MOST)
                .toList();
    }

    private static int sizeOf(TestedLiteral literal) {
        return literal.formula.size - (literal.formula.kind == Kind.NOT ? 1 : 0);
    }

    private static boolean follows(long tests, TestedLiteral conclusion) {
        return Long.bitCount(tests) >= FEWEST_TESTS && (tests & conclusion.fails) == 0 && conclusion.fails != 0;
    }

    /** Laws such as transitivity, whose conditions share a variable that the conclusion lacks. */
    private static void chains(Nodes nodes, List<TestedLiteral> simple, List<Node> found) {
        List<TestedLiteral> binary = simple.stream()
                .filter(each -> each.variables.size() == 2 && each.formula.kind == Kind.FUNCTION)
                .limit(60)
                .toList();
        for (TestedLiteral p : binary) {
            for (TestedLiteral q : binary) {
                for (TestedLiteral r :
                        p.variables.get(1).equals(q.variables.get(0)) ? binary : List.<TestedLiteral>of()) {
                    if (r.variables.equals(List.of(p.variables.get(0), q.variables.get(1)))
                            && follows(p.holds & q.holds, r)) {
                        found.add(nodes.implies(List.of(p.formula, q.formula), r.formula));
                    }
                }
            }
        }
    }

    /** Under the condition, a call on all its variables may equal a smaller term. */
    private static void equations(
            Nodes nodes, TestedLiteral condition, List<Enumeration.Sample> samples, List<Node> found) {
        if (condition.formula.kind == Kind.EQUAL || Long.bitCount(condition.holds) < 3 * FEWEST_TESTS) {
            return;
        }
        List<Enumeration.Sample> small = samples.stream()
                .filter(each -> each.term.size <= 3 && !each.term.kind.isValue())
                .toList();
        for (Enumeration.Sample sample : samples) {
            List<Node> variables = Syntactic.variablesOf(sample.term);
            if (sample.term.kind == Kind.FUNCTION
                    && variables.containsAll(condition.variables)
                    && sample.term.size
                            == variables.size()
                                    + sample.term.subterms().stream()
                                            .filter(part -> part.arity() > 0)
                                            .count()) {
                small.stream()
                        .filter(other -> other.term.type == sample.term.type
                                && other.term.size < sample.term.size
                                && variables.containsAll(Syntactic.variablesOf(other.term))
                                && sample.agreesWith(other, condition.holds))
                        .findFirst()
                        .ifPresent(other -> found.add(
                                nodes.implies(List.of(condition.formula), nodes.equal(sample.term, other.term))));
            }
        }
    }
}
