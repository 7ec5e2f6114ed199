package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** That a call holds only by one of its relation's clauses. The kernel's induction, as a case analysis, takes that away. */
final class Inversion implements Alternatives {
    private final Term<?> call;
    final Term<?> formula;

    private final String stem;
    private final List<HornClause> clauses = new ArrayList<>();

    /** No other variable's name starts with the stem. */
    Inversion(Term<?> call, String stem) {
        this.call = call;
        this.stem = stem;
        List<Term<?>> ways = new ArrayList<>();
        for (HornClause general : HornClause.at(call)) {
            HornClause clause =
                    general.instance(HornClause.variablesLike(general.variables(), stem + general.number() + "."));
            clauses.add(clause);
            List<Term<?>> parts = new ArrayList<>(ties(clause.conclusion()));
            parts.addAll(clause.premises());
            ways.add(Formulas.and(parts));
        }
        this.formula = Formulas.implies(call, Formulas.or(ways));
    }

    private List<Term<?>> ties(Term<?> conclusion) {
        return HornClause.equations(conclusion, call);
    }

    @Override
    public Term<?> formula() {
        return formula;
    }

    /** The new variables of each clause. */
    List<List<Term<?>>> variables() {
        return clauses.stream().map(HornClause::variables).toList();
    }

    @Override
    public Term<?> eliminated(Term<?> goal, Term<?> derivation) {
        List<Term<?>> subjects = HornClause.variablesLike(Formulas.argumentsOf(call), stem + "x");
        Term<?> general = Formulas.apply(Prelude.BOOL_SORT, requireNonNull(Formulas.headOf(call)), subjects);
        Map<Term<?>, Term<?>> conditional =
                Map.of(Formulas.implies(formula, goal), Inference.DISCHARGE.of(formula, derivation));
        List<Term<?>> cases = new ArrayList<>();
        for (HornClause clause : clauses) {
            Map<Term<?>, Term<?>> given = new LinkedHashMap<>(conditional);
            clause.premises().forEach(premise -> given.put(premise, Inference.ASSUME.of(premise)));
            cases.add(tautology(given, Formulas.implies(ties(clause.conclusion()), goal)));
        }
        Term<?> analysis = Inference.RULE_INDUCTION.of(
                List.of(general),
                List.of(Formulas.implies(ties(general), goal)),
                List.of(),
                clauses.stream()
                        .map(clause -> clause.variables().stream()
                                .map(Formulas::nodeOf)
                                .toList())
                        .toList(),
                cases);
        Map<Term<?>, Term<?>> given = new LinkedHashMap<>(conditional);
        given.put(
                Formulas.implies(call, Formulas.implies(ties(call), goal)),
                Inference.SUBST.of(analysis, subjects, Formulas.argumentsOf(call)));
        return tautology(given, goal);
    }

    /** The goal follows from the formulas, each with its derivation, by the connectives alone. */
    static Term<?> tautology(Map<Term<?>, Term<?>> given, Term<?> goal) {
        TheoryFacts facts = new TheoryFacts();
        Engine engine = Engines.ground(facts.nodes, facts);
        given.forEach((formula, derivation) -> engine.require(facts.add(formula, List.of(), derivation)));
        engine.require(facts.nodes.not(facts.lowering.lower(goal)));
        return facts.derivation(goal, requireNonNull(engine.refute(List.of(), new Meter(Budget.unlimited()))));
    }
}
