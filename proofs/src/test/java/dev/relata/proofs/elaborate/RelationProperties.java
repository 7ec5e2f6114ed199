package dev.relata.proofs.elaborate;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.theory.Formulas;
import dev.relata.core.budget.Meter;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.Library;
import dev.relata.proofs.kernel.Inference;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.rewrite.Fitting.Fact;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.trusted.HornClause;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Whatever is accepted about random finite rule sets is true in their naive least fixed point. */
class RelationProperties {
    private static Meter unlimited() {
        return new Meter(Budget.unlimited());
    }

    @Property(tries = 12, seed = "17")
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void whateverTheKernelAcceptsIsTrue(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomRelations rules = new RandomRelations(random);
        for (int i = 0; i < 12; i++) {
            Term<?> call = rules.term("r" + random.nextInt(RandomRelations.RELATIONS) + "(x, y)");
            HornClause clause = rules.oneOf(HornClause.at(call));
            List<Term<?>> values = clause.variables().stream()
                    .<Term<?>>map(each -> rules.term("next(" + rules.argument("x", "y") + ")"))
                    .toList();
            tried(rules, Inference.RULE.of(clause.number(), call, values));
            String outcome = tried(rules, induction(rules, call, random));
            Statistics.label("induction")
                    .collect(outcome)
                    .coverage(seen -> List.of("refused", "closed", "open")
                            .forEach(each -> seen.check(each).count(count -> count >= 5)));
        }
    }

    private static String tried(RandomRelations rules, Term<?> derivation) {
        Theorem theorem;
        try {
            theorem = rules.kernel.check(derivation);
        } catch (RejectedException e) {
            return "refused";
        }
        assertThat(rules.isValid(theorem.hypotheses(), theorem.formula()))
                .as("%s%s", rules.text, theorem)
                .isTrue();
        return theorem.hypotheses().isEmpty() ? "closed" : "open";
    }

    /** Each case has the right formula. Beside the hypotheses that it is allowed, it may rest on others like them. */
    private static Term<?> induction(RandomRelations rules, Term<?> first, SplittableRandom random) {
        List<Term<?>> general = random.nextBoolean()
                ? List.of()
                : List.of(Formulas.argumentsOf(rules.term("next(u)")).get(0));
        List<DerivationClaim> claims = new ArrayList<>();
        for (Term<?> call : List.of(first, rules.term("r" + random.nextInt(RandomRelations.RELATIONS) + "(x, y)"))
                .subList(0, 1 + random.nextInt(2))) {
            String claim = rules.oneOf(List.of("false", "next(a) = b", rules.premise(1, 2, "x", "y", "u")));
            claims.add(new DerivationClaim(call, rules.term(claim), 0, List.of()));
        }
        List<List<Term<?>>> names = new ArrayList<>();
        List<Term<?>> cases = new ArrayList<>();
        for (DerivationClaim claim : claims) {
            for (HornClause written : HornClause.at(claim.call())) {
                HornClause clause = written.instance(HornClause.variablesLike(written.variables(), "k"));
                Entailment entailment = new Entailment(unlimited());
                clause.premises().forEach(premise -> entailment.given(Fact.assumed(premise)));
                Term<?> source = random.nextBoolean() ? clause.formula() : Formulas.and(clause.premises());
                source.forEachNode(call -> {
                    if (Formulas.isTyped(call) && HornClause.isCall(call)) {
                        Term<?> hypothesis = rules.oneOf(claims).at(call);
                        entailment.given(new Fact(hypothesis, Inference.HYPOTHESIS.of(general, hypothesis, general)));
                    }
                });
                Term<?> goal = claim.at(clause.conclusion());
                names.add(clause.variables().stream()
                        .<Term<?>>map(Formulas::nodeOf)
                        .toList());
                cases.add(Objects.requireNonNullElse(entailment.lightly(goal), Inference.ASSUME.of(goal)));
            }
        }
        return Inference.RULE_INDUCTION.of(
                claims.stream().map(DerivationClaim::call).toList(),
                claims.stream().map(DerivationClaim::formula).toList(),
                general,
                names,
                cases);
    }

    @Property(tries = 12, seed = "18")
    void theSearchDecidesAClosedCallAsTheFixedPointDoes(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomRelations rules = new RandomRelations(random);
        for (int relation = 0; relation < RandomRelations.RELATIONS; relation++) {
            String call = rules.call(relation);
            boolean holds = rules.isValid(List.of(), rules.term(call));
            assertThat(statusOf(rules, call, "_"))
                    .as(rules.text + call)
                    .isEqualTo(holds ? Report.Status.PROVED : Report.Status.REJECTED);
            assertThat(statusOf(rules, "not " + call, "_"))
                    .as(rules.text + "not " + call)
                    .isEqualTo(holds ? Report.Status.REJECTED : Report.Status.PROVED);
        }
    }

    /** The kernel would catch a false one, so this also asks that no step makes a derivation that the kernel refuses. */
    @Property(tries = 8, seed = "19")
    void stepsProveOnlyTruths(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        RandomRelations rules = new RandomRelations(random);
        for (int relation = 0; relation < RandomRelations.RELATIONS; relation++) {
            String call = rules.call(relation, "x", "y");
            String claim = call + " implies (" + rules.oneOf(List.of(call, rules.premise(1, 2, "x", "y", "u"))) + ")";
            String cases = rules.theory.relation("r" + relation).ruleNames().stream()
                    .map(rule -> rule + ": smt")
                    .collect(Collectors.joining(", ", " {", "}"));
            String proof = rules.oneOf(List.of(
                    "smt",
                    "cases " + call + cases,
                    "induction " + call + cases,
                    "assume(h, induction " + call + cases + ")"));
            boolean isProved = statusOf(rules, claim, proof) == Report.Status.PROVED;
            assertThat(!isProved || rules.isValid(List.of(), rules.term(claim)))
                    .as(rules.text + claim)
                    .isTrue();
        }
    }

    private static Report.Status statusOf(RandomRelations rules, String claim, String proof) {
        Report report = Library.of(rules.theory).task(rules.theory.query(claim)).check(Proof.parse(proof));
        assertThat(report.problem().toString())
                .as("%s%s by %s", rules.text, claim, proof)
                .doesNotContain("does not apply", "instead of");
        return report.status();
    }
}
