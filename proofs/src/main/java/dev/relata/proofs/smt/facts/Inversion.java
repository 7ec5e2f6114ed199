package dev.relata.proofs.smt.facts;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.smt.engine.Engine;
import dev.relata.proofs.smt.theory.Engines;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** That a call holds only by one of its relation's clauses. The kernel's induction, as a case analysis, takes that away. */
final class Inversion implements Alternatives {
    final Term<?> call;
    final Term<?> formula;

    /** The premises of the clauses that may fit, with the call's parts in place of the variables that stand for them. */
    final List<Term<?>> premises = new ArrayList<>();

    /** What else those clauses need of the call's parts. */
    final List<Term<?>> equations = new ArrayList<>();

    /** How many clauses may fit. */
    int choices;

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
            if (mayFit(clause)) {
                parts.addAll(clause.premises());
                choices++;
            }
            ways.add(Formulas.and(parts));
        }
        this.formula = Formulas.implies(call, Formulas.or(ways));
    }

    private List<Term<?>> ties(Term<?> conclusion) {
        return HornClause.equations(conclusion, call);
    }

    /** False if generators clash. Otherwise it notes the clause's premises and equations. */
    private boolean mayFit(HornClause clause) {
        Map<Term<?>, Term<?>> values = new HashMap<>();
        List<Term<?>> left = new ArrayList<>();
        Deque<Term<?>> open = new ArrayDeque<>(ties(clause.conclusion()));
        while (!open.isEmpty()) {
            Term<?> equation = open.pop();
            List<Term<?>> sides = Formulas.argumentsOf(equation);
            List<Compound<?>> made = Formulas.generatedSides(equation);
            if (Formulas.isVariable(sides.get(0)) && !values.containsKey(sides.get(0))) {
                values.put(sides.get(0), sides.get(1));
            } else if (made.isEmpty() || Formulas.nodeOf(sides.get(0)) instanceof Numeral) {
                left.add(equation);
            } else if (made.get(0).functor() != made.get(1).functor()) {
                return false;
            } else {
                for (int i = 0; i < made.get(0).arity(); i++) {
                    open.push(
                            Formulas.equal(made.get(0).argument(i), made.get(1).argument(i)));
                }
            }
        }
        left.forEach(equation -> equations.add(Formulas.substitute(equation, values)));
        clause.premises().forEach(premise -> premises.add(Formulas.substitute(premise, values)));
        return true;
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
