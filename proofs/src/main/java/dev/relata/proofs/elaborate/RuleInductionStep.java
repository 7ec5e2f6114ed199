package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.operand.Operands.Phrase;
import dev.relata.proofs.rewrite.Fitting.Fact;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Step;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Elaborates {@code induction} and {@code cases} on a relation's call {@code r(ts)}. The kernel's induction is on
 * {@code r(xs)}, for new variables, and its claim is {@code xs = ts implies goal}. Case analysis is that induction with
 * nothing generalised and no use of its hypotheses.
 */
final class RuleInductionStep {
    private final Elaborator elaborator;
    private final Unknowns unknowns;
    private final Proof proof;
    private final ProofPlace place;
    private final List<DerivationClaim> claims = new ArrayList<>();

    RuleInductionStep(Elaborator elaborator, Proof proof, ProofPlace place) {
        this.elaborator = elaborator;
        this.unknowns = elaborator.unknowns;
        this.proof = proof;
        this.place = place;
    }

    /** On a call, {@code cases} may still be by its truth value. */
    static boolean isMeantBy(Proof cases, Term<?> subject) {
        List<String> truths = List.of("true", "false");
        return HornClause.isCall(subject) && cases.children().keySet().stream().noneMatch(truths::contains);
    }

    Term<?> cases(Term<?> call, Term<?> goal) {
        Term<?> rest = requireNonNullElse(Premises.without(goal, call), goal);
        Term<?> source = sourceOf(call, goal);
        ProofPlace inner = claim(call, Map.of(), rest, place);
        return conclude(call, goal, source, overCases(inner, null));
    }

    Term<?> induction(Step.RuleInduction step, Term<?> goal) {
        Term<?> call = unknowns.close(elaborator.read(proof, step.call(), null, place));
        if (!HornClause.isCall(call)) {
            throw place.reject("induction takes a variable or a relation's call, unlike " + call
                    + "; for an operation's call, use recursion");
        }
        Term<?> source = sourceOf(call, goal);

        // What is given of the call's variables becomes a part of the claim, since they vary.
        Set<Term<?>> varying = new LinkedHashSet<>(variablesIn(call));
        place.hypotheses()
                .values()
                .filter(each -> each.role() == Citable.Role.INDUCTIVE)
                .forEach(each -> varying.removeIf(variable ->
                        !Formulas.argumentsOf(call).contains(variable) && mentions(each, List.of(variable))));
        Map<String, Term<?>> carried = new LinkedHashMap<>();
        place.hypotheses().forEach((name, each) -> {
            Term<?> formula = unknowns.close(each.formula());
            if (each.role() == Citable.Role.GIVEN && mentions(each, varying) && !formula.equals(call)) {
                carried.put(name, requireNonNullElse(Premises.otherConjuncts(formula, call), formula));
            }
        });
        ProofPlace inner = place.without(each -> each.role() != Citable.Role.GENERAL && mentions(each, varying));
        Term<?> rest = requireNonNullElse(Premises.without(goal, call), goal);
        inner = claim(call, carried, rest, inner);
        for (int i = 0; i < step.companions().size(); i++) {
            inner = companion(step.companions().get(i), i + 1, inner);
        }

        Set<Term<?>> general = new LinkedHashSet<>();
        claims.forEach(claim -> general.addAll(variablesIn(claim.formula())));
        claims.forEach(claim -> Formulas.argumentsOf(claim.call()).forEach(general::remove));
        inner.hypotheses().values().forEach(each -> general.removeIf(variable -> mentions(each, List.of(variable))));
        return conclude(call, goal, source, overCases(inner, List.copyOf(general)));
    }

    private boolean mentions(Citable hypothesis, Collection<Term<?>> variables) {
        return !Collections.disjoint(Formulas.namesIn(unknowns.current(hypothesis.shown())), variables);
    }

    private static List<Term<?>> variablesIn(Term<?> formula) {
        return Formulas.namesIn(formula).stream().filter(Formulas::isVariable).toList();
    }

    /** The derivation that the goal holds if the call does not. */
    private Term<?> sourceOf(Term<?> call, Term<?> goal) {
        elaborator.requireAdmitted(call, place);
        Term<?> needed = Formulas.or(List.of(call, goal));
        if (Premises.without(goal, call) != null) {
            return requireNonNull(new Entailment(elaborator.meter).plainly(needed));
        }
        Term<?> follows = Formulas.implies(Premises.of(goal), call);
        Term<?> derivation = new SolverSteps(elaborator, follows, place).fromHypotheses();
        if (derivation == null) {
            throw place.reject(call + " is neither a premise of " + goal.toString(20, 200)
                    + " nor a hypothesis, and does not plainly follow from those");
        }
        return requireNonNull(new Entailment(elaborator.meter)
                .given(new Fact(follows, derivation))
                .plainly(needed));
    }

    private ProofPlace claim(Term<?> call, Map<String, Term<?>> carried, Term<?> rest, ProofPlace outer) {
        ProofPlace inner = outer;
        List<Term<?>> subjects = new ArrayList<>();
        for (Term<?> argument : Formulas.argumentsOf(call)) {
            subjects.add(inner.newVariable("#" + inner.taken().size(), Formulas.sortOf(argument)));
            inner = inner.taking(subjects.get(subjects.size() - 1));
        }
        Term<?> general = Formulas.apply(Prelude.BOOL_SORT, requireNonNull(Formulas.headOf(call)), subjects);
        List<Term<?>> conditions = new ArrayList<>(HornClause.equations(general, call));
        conditions.addAll(carried.values());
        claims.add(new DerivationClaim(
                general, Formulas.implies(conditions, rest), subjects.size(), List.copyOf(carried.keySet())));
        return inner;
    }

    /** The relation is taken at the sorts at which those before it call it. */
    private ProofPlace companion(Step.RelationClaim written, int index, ProofPlace outer) {
        Term<?> use = claims.stream()
                .flatMap(claim -> HornClause.at(claim.call()).stream())
                .flatMap(clause -> clause.premises().stream())
                .filter(premise -> HornClause.isCall(premise)
                        && requireNonNull(Formulas.headOf(premise)).name().equals(written.relation()))
                .findFirst()
                .orElseThrow(() -> place.reject(
                        "no rule of the relations before it has a premise that calls " + written.relation()));
        List<Term<?>> sorts = HornClause.sortsOf(Formulas.argumentsOf(use));
        if (Set.copyOf(written.variables()).size() != sorts.size()
                || written.variables().size() != sorts.size()) {
            throw place.reject(written.relation() + " needs a new variable of its own for each of its "
                    + Spelling.count(sorts.size(), "column"));
        }
        ProofPlace scope = outer;
        ProofPlace inner = outer;
        List<Term<?>> subjects = new ArrayList<>();
        for (String name : written.variables()) {
            Term<?> variable = scope.newVariable(name, sorts.get(subjects.size()));
            subjects.add(variable);
            scope = scope.with(name, variable);
            inner = inner.taking(variable);
        }
        Phrase claim = Operands.of(proof).expression(index, written.claim());
        claims.add(new DerivationClaim(
                Formulas.apply(Prelude.BOOL_SORT, requireNonNull(Formulas.headOf(use)), subjects),
                unknowns.close(elaborator.read(claim, Prelude.BOOL_SORT, scope)),
                0,
                List.of()));
        return inner;
    }

    /** The general variables are null in a case analysis. */
    private Term<?> overCases(ProofPlace inner, @Nullable List<Term<?>> general) {
        RuleCases cases = new RuleCases(elaborator, proof, inner, claims, general);
        claims.forEach(cases::cover);
        return cases.derivation();
    }

    private Term<?> conclude(Term<?> call, Term<?> goal, Term<?> source, Term<?> induction) {
        DerivationClaim first = claims.get(0);
        List<Term<?>> subjects = Formulas.argumentsOf(first.call());
        Term<?> instance = Formulas.substitute(
                Formulas.implies(first.call(), first.formula()),
                HornClause.pairs(subjects, Formulas.argumentsOf(call)));
        Entailment entailment = new Entailment(elaborator.meter)
                .given(new Fact(instance, Inference.SUBST.of(induction, subjects, Formulas.argumentsOf(call))))
                .given(new Fact(Formulas.or(List.of(call, goal)), source));
        for (String name : first.carried()) {
            Citable hypothesis = place.hypotheses().get(name).get();
            entailment.given(new Fact(unknowns.close(hypothesis.formula()), hypothesis.derivation()));
        }
        return requireNonNull(entailment.plainly(goal));
    }
}
