package dev.relata.proofs.induct;

import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.trusted.SolverTerms;
import dev.relata.proofs.trusted.logic.Kind;
import dev.relata.proofs.trusted.logic.Node;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Where the search was stuck, and the lemma that it would have needed there.
 *
 * @param isEnough whether the search has seen that the goal follows from the lemma
 */
record Impasse(Subgoal subgoal, @Nullable Node lemma, boolean isEnough) {
    /** The test is true of each name that means something already. */
    Report.Stuck explained(Vocabulary vocabulary, Predicate<String> isTaken) {
        UnaryOperator<Node> readable = formula -> vocabulary.nodes.rewrite(formula, part -> positive(part, vocabulary));
        return new Report.Stuck(
                subgoal.text(readable),
                Optional.ofNullable(lemma).map(readable).map(claim -> theorem(claim, isTaken)),
                isEnough);
    }

    /** Rewriting has made {@code not (b < a)} of {@code a <= b}. */
    private static Node positive(Node formula, Vocabulary vocabulary) {
        return formula.kind == Kind.NOT && formula.argument(0).kind == Kind.LESS
                ? vocabulary.stock(
                        "le",
                        formula.argument(0).argument(1),
                        formula.argument(0).argument(0))
                : formula;
    }

    private static String theorem(Node claim, Predicate<String> isTaken) {
        String name = "needed";
        for (int number = 2; isTaken.test(name); number++) {
            name = "needed" + number;
        }
        String variables = Syntactic.variablesOf(claim).stream()
                .map(variable -> variable.head.name + ": " + SolverTerms.sortOf(variable.type))
                .collect(Collectors.joining(", "));
        return "theorem " + name + (variables.isEmpty() ? "" : "(" + variables + ")") + ": " + Raising.typed(claim)
                + " by auto";
    }
}
