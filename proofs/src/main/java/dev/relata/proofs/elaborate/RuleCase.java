package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Equality;
import dev.relata.proofs.rewrite.Fitting;
import dev.relata.proofs.rewrite.Fitting.Fact;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One clause's case of an induction on a derivation. The equations between its conclusion and the call are solved, and
 * their solution is put into the goal, the premises and every hypothesis. Each hypothesis that the subproof sees is
 * assumed as it is shown, so that a later induction can tell from that alone which variables it may generalise.
 */
final class RuleCase {
    private final Elaborator elaborator;
    private final HornClause clause;
    private final List<Term<?>> equations = new ArrayList<>();
    private final Map<String, Term<?>> carried = new LinkedHashMap<>();
    private final Term<?> goal;
    private final Fitting fitting;

    /** What the subproof may assume, each with its derivation from what the kernel's case may. */
    private final List<Fact> supposed = new ArrayList<>();

    /** The solution, as equations that are assumed. */
    private final Map<Term<?>, Equality<Term<?>>> solution = new LinkedHashMap<>();

    RuleCase(Elaborator elaborator, DerivationClaim claim, HornClause clause) {
        this.elaborator = elaborator;
        this.clause = clause;
        Term<?> rest = detached(claim.at(clause.conclusion()), claim.equations(), equations);
        List<Term<?>> conditions = new ArrayList<>();
        this.goal = detached(rest, claim.carried().size(), conditions);
        claim.carried().forEach(name -> carried.put(name, conditions.get(carried.size())));
        this.fitting = new Fitting(equations);
        fitting.solved.forEach((variable, value) -> {
            Term<?> equation = Formulas.equal(variable, value.term());
            supposed.add(new Fact(equation, requireNonNull(value.derivation())));
            solution.put(variable, new Equality<>(value.term(), Inference.ASSUME.of(equation)));
        });
    }

    /** An implication without its first few conditions, which the list gets. */
    private static Term<?> detached(Term<?> formula, int count, List<Term<?>> conditions) {
        Term<?> rest = formula;
        for (int i = 0; i < count; i++) {
            conditions.add(Formulas.argumentsOf(rest).get(0));
            rest = Formulas.argumentsOf(rest).get(1);
        }
        return rest;
    }

    /** What the kernel needs of this case. The subproof is null if it is missing. */
    Term<?> derivation(
            @Nullable Proof subproof, ProofPlace outer, List<DerivationClaim> claims, @Nullable List<Term<?>> general) {
        ProofPlace scope = scopeFrom(outer);
        Term<?> absurdity = subproof == null ? misfit(scope) : null;
        Term<?> derivation;
        if (absurdity != null) {
            derivation = Logic.fromFalse(absurdity, goal);
        } else {
            scope = general == null ? scope : scope.withFamily("ih", inductionHypotheses(claims, general, scope));
            Equality<Term<?>> own = Equality.everywhere(goal, solution::get);
            Proof written = subproof == null ? Proof.sorry("a missing case") : subproof;
            derivation = own.backward(elaborator.check(written, own.term(), scope));
        }
        List<Term<?>> conditions = new ArrayList<>(equations);
        conditions.addAll(carried.values());
        return Logic.discharging(conditions, Logic.supposing(supposed, derivation));
    }

    /** Derives {@code false}, if the equations of this case and of those around it cannot all hold. */
    private @Nullable Term<?> misfit(ProofPlace scope) {
        List<Fact> known = scope.hypotheses()
                .filter((name, each) -> ProofPlace.isInFamily(name, "case") && each.role() == Citable.Role.GIVEN)
                .values()
                .map(each -> new Fact(elaborator.unknowns.close(each.formula()), each.derivation()))
                .asJava();
        return known.isEmpty()
                ? null
                : new Entailment(elaborator.meter).given(known).lightly(Formulas.FALSE);
    }

    private ProofPlace scopeFrom(ProofPlace outer) {
        ProofPlace scope = outer.restating(fitting::appliedTo, hypothesis -> restated(hypothesis, outer));
        for (Map.Entry<String, Term<?>> each : carried.entrySet()) {
            scope = scope.with(each.getKey(), given(Fact.assumed(each.getValue())));
        }
        return scope.withFamily("case", fitting.left.stream().map(this::suppose).toList())
                .withFamily(
                        "premise",
                        clause.premises().stream()
                                .map(premise -> given(Fact.assumed(premise)))
                                .toList());
    }

    private Citable given(Fact fact) {
        Equality<Term<?>> own = Equality.everywhere(fact.formula(), fitting.solved::get);
        return suppose(new Fact(own.term(), own.forward(fact.derivation())));
    }

    private Citable suppose(Fact fact) {
        supposed.add(fact);
        return Citable.fixed(fact.formula(), Inference.ASSUME.of(fact.formula()));
    }

    private Citable restated(Citable hypothesis, ProofPlace scope) {
        if (hypothesis.role() == Citable.Role.GENERAL
                || Collections.disjoint(
                        Formulas.namesIn(elaborator.unknowns.current(hypothesis.shown())), solution.keySet())) {
            return hypothesis;
        }
        Citable closed = hypothesis.closed(elaborator.unknowns);
        return closed.role() == Citable.Role.GIVEN
                ? given(new Fact(closed.formula(), closed.derivation()))
                : specialised(closed, Map.of(), 0, scope);
    }

    private List<Citable> inductionHypotheses(List<DerivationClaim> claims, List<Term<?>> general, ProofPlace scope) {
        List<Citable> hypotheses = new ArrayList<>();
        for (Term<?> premise : clause.premises()) {
            for (DerivationClaim claim : claims) {
                if (HornClause.areAlike(claim.call(), premise)) {
                    Citable raw = Citable.inductionHypothesis(claim.at(premise), general);
                    hypotheses.add(specialised(raw, valuesFor(raw, claim.equations()), claim.equations(), scope));
                }
            }
        }
        return hypotheses;
    }

    /** The only values of the general variables that meet those of its first equations that have patterns. */
    private Map<Term<?>, Term<?>> valuesFor(Citable hypothesis, int count) {
        List<Term<?>> ties = new ArrayList<>();
        detached(hypothesis.formula(), count, ties);
        Map<Term<?>, Term<?>> values = new HashMap<>();
        for (Term<?> tie : ties) {
            Term<?> pattern = Formulas.argumentsOf(tie).get(1);
            Map<Term<?>, Term<?>> more = new HashMap<>(values);
            if (isPattern(pattern)
                    && Formulas.match(
                            pattern,
                            fitting.appliedTo(Formulas.argumentsOf(tie).get(0)),
                            hypothesis.names()::contains,
                            more)) {
                values.putAll(more);
            }
        }
        return values;
    }

    private static boolean isPattern(Term<?> term) {
        boolean[] is = {true};
        term.forEachNode(node -> is[0] &= !Formulas.isTyped(node)
                || Formulas.headOf(node) == null
                || (Formulas.asGenerated(node) != null && Formulas.isFree(Formulas.sortOf(node))));
        return is[0];
    }

    /**
     * A general hypothesis at some values, with the solution put in, and without those of its first conditions that are
     * then of the form {@code t = t}. Its other names get primes where the solution would be captured.
     */
    private Citable specialised(Citable hypothesis, Map<Term<?>, Term<?>> known, int count, ProofPlace scope) {
        Set<Term<?>> inSolution = Formulas.namesIn(Terms.list(supposed.subList(0, solution.size()).stream()
                .<Term<?>>map(Fact::formula)
                .toList()));
        ProofPlace naming = scope;
        for (Term<?> name : hypothesis.names()) {
            naming = naming.taking(name);
        }
        List<Term<?>> values = new ArrayList<>();
        List<Term<?>> open = new ArrayList<>();
        for (Term<?> name : hypothesis.names()) {
            Term<?> value = known.get(name);
            if (value == null) {
                value = inSolution.contains(name) ? naming.newVariable(name.toString(), Formulas.sortOf(name)) : name;
                naming = naming.taking(value);
                open.add(value);
            }
            values.add(value);
        }
        Equality<Term<?>> own = Equality.everywhere(
                Formulas.substitute(hypothesis.formula(), HornClause.pairs(hypothesis.names(), values)), solution::get);
        List<Term<?>> ties = new ArrayList<>();
        Term<?> rest = detached(own.term(), count, ties);
        Term<?> detached = own.forward(hypothesis.instance().apply(Terms.list(values)));
        List<Term<?>> kept = new ArrayList<>();
        for (Term<?> tie : ties) {
            List<Term<?>> sides = Formulas.argumentsOf(tie);
            boolean isMet = sides.get(0).equals(sides.get(1));
            detached = Inference.MP.of(detached, isMet ? Inference.REFL.of(sides.get(0)) : Inference.ASSUME.of(tie));
            kept.addAll(isMet ? List.of() : List.of(tie));
        }
        Term<?> formula = Formulas.implies(kept, rest);
        Term<?> derivation = Logic.discharging(kept, detached);
        open.retainAll(Formulas.namesIn(formula));
        return new Citable(
                formula,
                List.copyOf(open),
                instance -> Inference.SUBST.of(derivation, open, instance),
                Report.Status.PROVED,
                Citable.Role.INDUCTIVE);
    }
}
