package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.engine.Definitions;
import dev.relata.proofs.smt.engine.Disproof;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.theory.Engines;
import java.util.List;

/** A formula with its derivation. */
record Shown(Term<?> formula, Term<?> derivation) {
    static Shown assumed(Term<?> formula) {
        return new Shown(formula, Inference.ASSUME.of(formula));
    }

    /** A formula that is known to follow from the premises by logic, congruence and linear arithmetic. */
    static Shown following(Term<?> formula, List<Shown> premises) {
        TheoryFacts facts = new TheoryFacts();
        Engine engine = Engines.ground(facts.nodes, Definitions.NONE);
        engine.require(facts.nodes.not(facts.lowering.lower(formula)));
        premises.forEach(premise -> engine.require(facts.add(premise.formula, List.of(), premise.derivation)));
        Disproof disproof = engine.refute(List.of(), new Meter(Budget.unlimited(), false));
        return new Shown(formula, facts.derivation(formula, requireNonNull(disproof)));
    }

    /** The implication, without its condition as a hypothesis. */
    Shown under(Term<?> condition) {
        return new Shown(Formulas.implies(condition, formula), Inference.DISCHARGE.of(condition, derivation));
    }
}
