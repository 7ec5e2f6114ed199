package dev.relata.proofs.elaborate;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.facts.Opening;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.Contents;
import java.util.List;
import java.util.function.BinaryOperator;

/** Elaborates the steps that prove and use quantified formulas, and {@code extensionality}. */
final class QuantifierSteps {
    private final Elaborator elaborator;
    private final Proof proof;
    private final ProofPlace place;

    QuantifierSteps(Elaborator elaborator, Proof proof, ProofPlace place) {
        this.elaborator = elaborator;
        this.proof = proof;
        this.place = place;
    }

    Term<?> witness(Step.Witness step, Term<?> goal) {
        requireQuantifier(Quantification.EXISTS, goal, "witness proves");
        Opening opening = opened(goal, value(step.term(), goal));
        return Inference.MP.of(opening.derivationOfImplication(), elaborator.sub(proof, 1, opening.body(), place));
    }

    /** What holds of a new variable holds of the value that would be an exception. */
    Term<?> fix(Step.Fix step, Term<?> goal) {
        requireQuantifier(Quantification.FORALL, goal, "fix proves");
        Term<?> variable = place.newVariable(step.variable(), Quantification.rangeOf(goal));
        Term<?> general =
                elaborator.sub(proof, 1, opened(goal, variable).body(), place.with(step.variable(), variable));
        Opening decided = opened(goal, Opening.deciderOf(goal));
        return Inference.CONVERT.of(Inference.SYM.of(decided.decision()), at(general, variable, decided.value()));
    }

    Term<?> obtain(Step.Obtain step, Term<?> goal) {
        return usingFirstSubproof(Quantification.EXISTS, "obtain takes", (premise, derivation) -> {
            Term<?> variable = place.newVariable(step.variable(), Quantification.rangeOf(premise));
            Term<?> known = opened(premise, variable).body();
            ProofPlace inner = place.with(step.variable(), variable)
                    .with(step.name(), Citable.fixed(known, Inference.ASSUME.of(known)));
            Term<?> general = Inference.DISCHARGE.of(known, elaborator.sub(proof, 2, goal, inner));
            Opening decided = opened(premise, Opening.deciderOf(premise));
            return Inference.MP.of(
                    at(general, variable, decided.value()), Inference.CONVERT.of(decided.decision(), derivation));
        });
    }

    Term<?> instantiate(Step.Instantiate step, Term<?> goal) {
        return usingFirstSubproof(Quantification.FORALL, "instantiate takes", (premise, derivation) -> {
            Opening opening = opened(premise, value(step.term(), premise));
            elaborator.require("instantiate", opening.body(), goal, place);
            return Inference.MP.of(opening.derivationOfImplication(), derivation);
        });
    }

    Term<?> extensionality(Step.Extensionality step, Term<?> goal) {
        Term<?> apart = Contents.apart(goal);
        if (apart == null) {
            throw place.reject(
                    "extensionality proves an equation between sets, multisets or maps, but " + goal + " is needed");
        }
        Term<?> variable = place.newVariable(step.variable(), Formulas.sortOf(apart));
        Term<?> general =
                elaborator.sub(proof, 1, Contents.agreeAt(goal, variable), place.with(step.variable(), variable));
        return Inference.MP.of(Inference.EXTENSION.of(goal), at(general, variable, apart));
    }

    private Term<?> usingFirstSubproof(Op quantifier, String verb, BinaryOperator<Term<?>> use) {
        Term<?> open = elaborator.unknowns.expression(Prelude.BOOL_SORT);
        Term<?> derivation = elaborator.sub(proof, 1, open, place);
        return elaborator.later(open, () -> {
            if (!elaborator.unknowns.isSettled(open) && elaborator.hasHoles()) {
                // A hole does not say what it proves, so there is nothing to go on with.
                return elaborator.unknowns.store.newCell();
            }
            Term<?> premise = elaborator.unknowns.close(open);
            requireQuantifier(quantifier, premise, verb);
            return use.apply(premise, derivation);
        });
    }

    private Term<?> value(String text, Term<?> quantified) {
        return elaborator.read(proof, text, Quantification.rangeOf(quantified), place);
    }

    private static Term<?> at(Term<?> general, Term<?> variable, Term<?> value) {
        return Inference.SUBST.of(general, List.of(variable), List.of(value));
    }

    private void requireQuantifier(Op quantifier, Term<?> formula, String verb) {
        if (Formulas.headOf(formula) != quantifier) {
            throw place.reject(verb + " a formula that starts with " + quantifier.name() + ", unlike " + formula);
        }
    }

    private Opening opened(Term<?> quantified, Term<?> value) {
        Opening opening = Opening.at(quantified, value);
        if (opening == null) {
            throw place.reject(quantified + " cannot be opened: it calls an operation that is not shown to terminate");
        }
        return opening;
    }
}
