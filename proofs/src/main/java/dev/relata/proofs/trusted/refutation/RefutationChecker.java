package dev.relata.proofs.trusted.refutation;

import static java.util.Objects.requireNonNull;

import dev.relata.proofs.trusted.logic.Node;
import dev.relata.proofs.trusted.logic.Nodes;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.Predicate;

/** Checks a refutation step by step. A literal is the number of a closed formula, or its negative. */
public final class RefutationChecker {
    private final Nodes nodes;
    private final IntFunction<Node> formulas;
    private final Predicate<Node> isGiven;
    private final LemmaChecker lemmas;
    private final ResolutionChecker resolution = new ResolutionChecker(ResolutionChecker.MOST_VARIABLES);

    public RefutationChecker(Nodes nodes, IntFunction<Node> formulas, Predicate<Node> isGiven) {
        this.nodes = nodes;
        this.formulas = formulas;
        this.isGiven = isGiven;
        this.lemmas = new LemmaChecker(nodes);
    }

    private List<Node> formulasOf(int[] clause) {
        List<Node> found = new ArrayList<>(clause.length);
        for (int literal : clause) {
            Node formula = formulas.apply(Math.abs(literal));
            if (!formula.isFormula() || !formula.isClosed()) {
                throw new Flaw(formula + " is no closed formula");
            }
            found.add(literal > 0 ? formula : nodes.not(formula));
        }
        return found;
    }

    /** Like the other steps, this gives the index of its clause, or throws a {@link Flaw}. */
    public int given(int literal) {
        Node formula = formulasOf(new int[] {literal}).get(0);
        if (!isGiven.test(formula)) {
            throw new Flaw("the problem does not assert " + formula);
        }
        return resolution.suppose(new int[] {literal});
    }

    public int lemma(int[] clause, Justification why) {
        if (!lemmas.holds(formulasOf(clause), why)) {
            throw new Flaw("the lemma " + formulasOf(clause) + " is not shown");
        }
        return resolution.suppose(clause);
    }

    public int derive(int[] clause, int[] premises) {
        for (int literal : clause) {
            requireNonNull(formulas.apply(Math.abs(literal)));
        }
        return resolution.derive(clause, premises);
    }

    public void requireRefuted() {
        if (!resolution.isRefuted()) {
            throw new Flaw("the steps end without the empty clause");
        }
    }
}
