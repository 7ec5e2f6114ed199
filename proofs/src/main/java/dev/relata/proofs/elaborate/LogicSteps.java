package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Operands.Phrase;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Elaborates one step that brings in a hypothesis, uses an implication, or passes from a general claim to an instance. */
final class LogicSteps {
    private final Elaborator elaborator;
    private final Unknowns unknowns;
    private final Proof proof;
    private final ProofPlace place;

    LogicSteps(Elaborator elaborator, Proof proof, ProofPlace place) {
        this.elaborator = elaborator;
        this.unknowns = elaborator.unknowns;
        this.proof = proof;
        this.place = place;
    }

    Term<?> assume(Step.Assume step, Term<?> goal) {
        Term<?> condition = unknowns.expression(Prelude.BOOL_SORT);
        Term<?> consequence = unknowns.expression(Prelude.BOOL_SORT);
        elaborator.require("assume", Formulas.implies(condition, consequence), goal, place);
        return implication(step.name(), condition, 1, consequence);
    }

    Term<?> have(Step.Have step, Term<?> goal) {
        Term<?> claim = elaborator.read(proof, step.claim(), Prelude.BOOL_SORT, place);
        Term<?> lemma = sub(1, claim, place);
        return Inference.MP.of(implication(step.name(), claim, 2, goal), lemma);
    }

    /** That a condition implies a consequence, by a subproof that can cite the condition under this name. */
    private Term<?> implication(String name, Term<?> condition, int subproof, Term<?> consequence) {
        ProofPlace inner = place.with(name, Citable.fixed(condition, Inference.ASSUME.of(condition)));
        return Inference.DISCHARGE.of(condition, sub(subproof, consequence, inner));
    }

    Term<?> modusPonens(Term<?> goal) {
        Term<?> condition = unknowns.expression(Prelude.BOOL_SORT);
        return Inference.MP.of(sub(1, Formulas.implies(condition, goal), place), sub(2, condition, place));
    }

    /** A lemma's proof sees the earlier lemmas, but no other hypothesis and no outer variable. */
    Term<?> lemma(Step.Lemma step, Term<?> goal) {
        ProofPlace inner = place.withOnlyLemmas();
        int index = 0;
        for (Map.Entry<String, String> variable : step.variables().entrySet()) {
            Term<?> sort = elaborator.readSort(proof, index++, variable.getValue(), place);
            inner = inner.with(variable.getKey(), Formulas.variable(variable.getKey(), sort));
        }
        Term<?> claim = unknowns.close(elaborator.read(proof, step.claim(), Prelude.BOOL_SORT, inner));
        return sub(2, goal, place.with(step.name(), Citable.local(claim, sub(1, claim, inner))));
    }

    Term<?> subst(Step.Subst step, Term<?> goal) {
        Map<String, Phrase> values = Operands.of(proof).values(step.values());
        Proof inner = proof.children().get("1");
        if (inner != null && inner.step() instanceof Step.Cite cite) {
            return elaborator.citations.cite(cite.name(), values, goal, place);
        }
        Term<?> general = unknowns.expression(Prelude.BOOL_SORT);
        Term<?> derivation = sub(1, general, place);
        Map<Term<?>, Term<?>> meanings = new LinkedHashMap<>();
        values.forEach((name, value) -> {
            Term<?> variable = place.variables().get(name).getOrNull();
            if (variable == null) {
                throw place.reject("there is no variable " + name + " here");
            }
            meanings.put(variable, elaborator.read(value, Formulas.sortOf(variable), place));
        });
        return elaborator.later(general, () -> {
            elaborator.require("subst", Formulas.substitute(unknowns.current(general), meanings), goal, place);
            return Inference.SUBST.of(derivation, List.copyOf(meanings.keySet()), List.copyOf(meanings.values()));
        });
    }

    Term<?> generalise(Step.Generalise step, Term<?> goal) {
        Term<?> term = unknowns.close(elaborator.read(proof, step.term(), null, place));
        Term<?> variable = place.newVariable(step.variable(), Formulas.sortOf(term));
        Term<?> general = Equality.everywhere(
                        goal, part -> part.equals(term) ? new Equality<>(variable, Equality.TRUTH) : null)
                .term();
        return Inference.SUBST.of(
                sub(1, general, place.with(step.variable(), variable)), List.of(variable), List.of(term));
    }

    private Term<?> sub(int number, Term<?> goal, ProofPlace where) {
        return elaborator.sub(proof, number, goal, where);
    }
}
