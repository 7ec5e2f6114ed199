package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.budget.Meter;
import dev.relata.core.machine.Components;
import dev.relata.core.term.Term;
import dev.relata.proofs.elaborate.DerivationSearch.Table;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.rewrite.Fitting.Fact;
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
 * Turns a search that has ended into the theorem that a call has no other answers. Tables that call each other are taken
 * together, in one induction over derivations whose claim is that each of their calls has only the answers found.
 */
final class AnswerLemmas {
    /** That a call on variables implies a formula. */
    private record Lemma(DerivationClaim claim, Term<?> derivation) {
        Fact at(Term<?> call) {
            return new Fact(
                    Formulas.implies(call, claim.at(call)),
                    Inference.SUBST.of(derivation, Formulas.argumentsOf(claim.call()), Formulas.argumentsOf(call)));
        }
    }

    private final Meter meter;
    private final Map<Table, Lemma> lemmas = new HashMap<>();

    AnswerLemmas(Meter meter) {
        this.meter = meter;
    }

    /** That the call, if it is an instance of the table's, is one of its answers; null if that is not shown. */
    @Nullable
    Fact about(Table table, Term<?> call) {
        for (List<Table> group :
                Components.of(List.of(table), each -> lemmas.containsKey(each) ? Set.<Table>of() : each.callees)) {
            if (!lemmas.containsKey(group.get(0)) && !prove(group)) {
                return null;
            }
        }
        return requireNonNull(lemmas.get(table)).at(call);
    }

    private boolean prove(List<Table> group) {
        Map<Term<?>, List<Table>> byRelation = new LinkedHashMap<>();
        group.forEach(table -> byRelation
                .computeIfAbsent(onVariables(table.call), key -> new ArrayList<>())
                .add(table));
        List<DerivationClaim> claims = new ArrayList<>();
        byRelation.forEach((call, own) -> claims.add(new DerivationClaim(
                call,
                Formulas.and(
                        own.stream().<Term<?>>map(table -> claimOf(table, call)).toList()),
                0,
                List.of())));

        List<List<List<Term<?>>>> names = new ArrayList<>();
        List<List<Term<?>>> cases = new ArrayList<>();
        for (DerivationClaim claim : claims) {
            List<List<Term<?>>> ownNames = new ArrayList<>();
            List<Term<?>> ownCases = new ArrayList<>();
            for (HornClause clause : HornClause.at(claim.call())) {
                List<Term<?>> variables = HornClause.variablesLike(clause.variables(), "#z");
                Term<?> derivation =
                        caseOf(clause.instance(variables), claim, claims, requireNonNull(byRelation.get(claim.call())));
                if (derivation == null) {
                    return false;
                }
                ownNames.add(variables.stream().<Term<?>>map(Formulas::nodeOf).toList());
                ownCases.add(derivation);
            }
            names.add(ownNames);
            cases.add(ownCases);
        }
        // The kernel concludes the first claim, so each has a turn in that place.
        for (int turn = 0; turn < claims.size(); turn++) {
            Lemma lemma = new Lemma(
                    claims.get(0),
                    Inference.RULE_INDUCTION.of(
                            claims.stream().map(DerivationClaim::call).toList(),
                            claims.stream().map(DerivationClaim::formula).toList(),
                            List.of(),
                            names.stream().flatMap(List::stream).toList(),
                            cases.stream().flatMap(List::stream).toList()));
            requireNonNull(byRelation.get(claims.get(0).call())).forEach(table -> lemmas.put(table, lemma));
            List.of(claims, names, cases).forEach(list -> Collections.rotate(list, 1));
        }
        return true;
    }

    private @Nullable Term<?> caseOf(
            HornClause clause, DerivationClaim claim, List<DerivationClaim> claims, List<Table> tables) {
        Entailment entailment = new Entailment(meter);
        tables.forEach(table -> entailment.given(table.facts.values()));
        for (Term<?> premise : clause.premises()) {
            entailment.given(Fact.assumed(premise));
            for (DerivationClaim other : claims) {
                if (HornClause.areAlike(other.call(), premise)) {
                    Term<?> hypothesis = other.at(premise);
                    entailment.given(new Fact(hypothesis, Inference.HYPOTHESIS.of(List.of(), hypothesis, List.of())));
                }
            }
            tables.stream()
                    .flatMap(table -> table.callees.stream())
                    .map(lemmas::get)
                    .filter(lemma -> lemma != null && HornClause.areAlike(lemma.claim.call(), premise))
                    .forEach(lemma -> entailment.given(lemma.at(premise)));
        }
        return entailment.somehow(claim.at(clause.conclusion()));
    }

    private static Term<?> onVariables(Term<?> call) {
        return Formulas.apply(
                Prelude.BOOL_SORT,
                requireNonNull(Formulas.headOf(call)),
                HornClause.variablesLike(Formulas.argumentsOf(call), "#x"));
    }

    /** An argument that has an unknown in it is left out, which only makes the claim weaker. */
    private static Term<?> claimOf(Table table, Term<?> call) {
        List<Term<?>> asked = known(HornClause.equations(call, table.call));
        List<Term<?>> answers = new ArrayList<>();
        for (DerivationSearch.Found answer : table.answers) {
            answers.add(Formulas.and(known(HornClause.equations(call, answer.call)).stream()
                    .filter(each -> !asked.contains(each))
                    .toList()));
        }
        return Formulas.implies(Formulas.and(asked), Formulas.or(answers));
    }

    private static List<Term<?>> known(List<Term<?>> equations) {
        return equations.stream().filter(Term::isGround).toList();
    }
}
