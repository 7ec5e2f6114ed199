package dev.relata.proofs.elaborate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Formulas;
import dev.relata.core.term.Term;
import dev.relata.proofs.horn.HornForms;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.operand.CasePattern;
import dev.relata.proofs.operand.Operands;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Pairs the cases that a proof gives with the clauses of some relations, and gathers the kernel's induction. */
final class RuleCases {
    private static final Pattern NAME = Pattern.compile("\\p{L}[\\p{L}\\p{N}_']*");

    private final Elaborator elaborator;
    private final Proof proof;
    private final ProofPlace place;
    private final List<DerivationClaim> claims;
    private final @Nullable List<Term<?>> general;
    private final Map<String, CasePattern> patterns = new LinkedHashMap<>();
    private final Set<String> used = new HashSet<>();
    private final Set<String> rules = new LinkedHashSet<>();
    private final List<List<Term<?>>> names = new ArrayList<>();
    private final List<Term<?>> premises = new ArrayList<>();

    /** The general variables are null if the cases get no induction hypotheses. */
    RuleCases(
            Elaborator elaborator,
            Proof proof,
            ProofPlace place,
            List<DerivationClaim> claims,
            @Nullable List<Term<?>> general) {
        this.elaborator = elaborator;
        this.proof = proof;
        this.place = place;
        this.claims = claims;
        this.general = general;
        for (String edge : proof.children().keySet()) {
            try {
                patterns.put(edge, Operands.of(proof).pattern(edge));
            } catch (InputException e) {
                throw place.at(edge, place.position()).reject("in " + edge + ": ", e);
            }
        }
    }

    /** A rule of several clauses has one case for them all, or one for each, such as {@code near.way2}. */
    void cover(DerivationClaim claim) {
        List<HornClause> clauses = HornClause.at(claim.call());
        for (HornClause clause : clauses) {
            String own = HornForms.caseOf(clause, clauses);
            rules.add(clause.rule());
            String edge = edgeFor(own);
            String shared = edge == null ? edgeFor(clause.rule()) : null;
            elaborate(claim, clause, edge != null ? edge : shared != null ? shared : own);
            if (shared != null) {
                // What auto finds for one way does not stand for the others.
                List<String> path = place.at(shared, place.position()).path();
                elaborator
                        .found
                        .keySet()
                        .removeIf(at -> at.size() >= path.size()
                                && at.subList(0, path.size()).equals(path));
            }
        }
    }

    private @Nullable String edgeFor(String rule) {
        return patterns.keySet().stream()
                .filter(edge -> requireNonNull(patterns.get(edge)).generator().equals(rule))
                .findFirst()
                .orElse(null);
    }

    private void elaborate(DerivationClaim claim, HornClause clause, String edge) {
        used.add(edge);
        Proof subproof = proof.children().get(edge);
        List<String> given = subproof == null
                ? List.of()
                : requireNonNull(patterns.get(edge)).variables();
        ProofPlace scope = place.at(
                edge, subproof == null || subproof.position().offset() < 0 ? place.position() : subproof.position());
        if (given.size() > clause.variables().size()
                || given.stream().anyMatch(word -> !word.equals("_") && Collections.frequency(given, word) > 1)) {
            throw scope.reject("the pattern of " + clause.rule()
                    + " may have a name of its own for each variable of the rule, as in "
                    + new CasePattern(
                            clause.rule(),
                            clause.variables().stream().map(RuleCases::nameOf).toList()));
        }
        List<Term<?>> variables = new ArrayList<>();
        for (Term<?> variable : clause.variables()) {
            boolean isNamed = variables.size() < given.size()
                    && !given.get(variables.size()).equals("_");
            String name = isNamed ? given.get(variables.size()) : nameOf(variable);
            Term<?> own = scope.newVariable(name, Formulas.sortOf(variable));
            variables.add(own);
            scope = scope.with(isNamed ? name : "_", own);
        }
        names.add(variables.stream().<Term<?>>map(Formulas::nodeOf).toList());
        premises.add(new RuleCase(elaborator, claim, clause.instance(variables))
                .derivation(subproof, scope, claims, general));
    }

    /** A blank, unless the variable has a name that a user wrote. */
    static String nameOf(Term<?> variable) {
        return NAME.matcher(variable.toString()).matches() ? variable.toString() : "_";
    }

    Term<?> derivation() {
        proof.children().forEach((edge, extra) -> {
            if (!used.contains(edge)) {
                throw place.at(edge, extra.position())
                        .reject("the case " + edge + " is one too many; there is one case for each of "
                                + String.join(", ", rules));
            }
        });
        return Inference.RULE_INDUCTION.of(
                claims.stream().map(DerivationClaim::call).toList(),
                claims.stream().map(DerivationClaim::formula).toList(),
                general == null ? List.of() : general,
                names,
                premises);
    }
}
