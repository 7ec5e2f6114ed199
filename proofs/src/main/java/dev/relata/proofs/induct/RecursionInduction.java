package dev.relata.proofs.induct;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.rewrite.Syntactic;
import dev.relata.proofs.smt.facts.Raising;
import dev.relata.proofs.smt.facts.TheoryFacts;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.logic.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Induction along the recursion of an operation, at a call on variables. */
record RecursionInduction(TheoryFacts facts, Node call) implements Scheme {
    @Override
    public @Nullable Outline prove(Node formula, SearchPlace branch) {
        List<Node> general = new ArrayList<>(Syntactic.variablesOf(formula));
        general.removeAll(Syntactic.variablesOf(call));
        Term<?> typed = Raising.typed(call);
        List<Node> hypotheses = facts
                .recursionHypotheses(
                        typed,
                        Raising.typed(formula),
                        general.stream().<Term<?>>map(Raising::typed).toList())
                .stream()
                .map(each -> facts.lowering.forAll(
                        Terms.elements(((Compound<?>) each).first()), ((Compound<?>) each).second()))
                .toList();
        Outline body = branch.follow(call, new Sequent(List.of(), hypotheses, formula));
        return body == null
                ? null
                : new Outline.Stepped(
                        new Step.Recursion(typed.toString()),
                        Operands.quoting(List.of(typed)),
                        List.of(call),
                        Map.of("1", body));
    }
}
