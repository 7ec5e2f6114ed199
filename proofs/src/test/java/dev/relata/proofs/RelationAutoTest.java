package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Nat;
import dev.relata.adt.Script;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.TypedRelation;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** What {@code auto} makes of claims about relations. */
class RelationAutoTest {
    private static final Theory THEORY = Script.read(
                    Source.of("relations.rel", RelationProofTest.resource("relations.rel")), Theory.stock())
            .theory();

    private static final String MACHINE = """
            data Exp = num(Nat) | add2(Exp, Exp)
            rel big(Exp, Nat) | big(num(n), n) | big(add2(a, b), m + n) when big(a, m) and big(b, n)
            rel step(Exp, Exp)
              | step(add2(num(m), num(n)), num(m + n))
              | step(add2(a, b), add2(c, b)) when step(a, c)
              | step(add2(num(n), b), add2(num(n), c)) when step(b, c)
            rel steps(Exp, Exp) | steps(e, e) | steps(a, c) when step(a, b) and steps(b, c)
            """;

    private static Report within(long steps, String text) {
        return Statuses.lastTask(text).within(Budget.unlimited().steps(steps)).check(Proof.parse("auto"));
    }

    @Test
    void eachVerdictIsRightReadsBackAndIsReplayed() {
        Script script = Script.read(Source.of("claims.rel", RelationProofTest.resource("relation-claims.rel")), THEORY);
        Library none = Library.of(script.theory());
        Library all = none;
        for (Script.Statement statement : script.statements()) {
            Script.Claim claim = (Script.Claim) statement;
            Task task = none.task(claim.statement()).within(Budget.unlimited().steps(50_000_000));
            Report report = task.check(Proof.parse(claim.proof().orElseThrow()));
            Report.Status expected = claim.name().startsWith("no_") ? Report.Status.REFUTED : Report.Status.PROVED;
            assertThat(report.status()).as("%s: %s", claim.name(), report).isEqualTo(expected);
            report.found()
                    .ifPresent(found -> assertThat(
                                    task.check(Proof.parse(found.toString())).status())
                            .as("%s", found)
                            .isEqualTo(expected));
            all = all.with(claim.name(), claim.statement(), report);
        }
        assertThat(Certificate.check(script, Source.of("all.proof", Certificate.write(all))))
                .extracting(verdict -> verdict.report().status())
                .containsExactlyElementsOf(
                        all.reports().values().stream().map(Report::status).toList());
    }

    @Test
    void itConjecturesTheLemmasThatAClosureNeeds() {
        Report report =
                within(50_000_000, MACHINE + "theorem t(e: Exp, n: Nat): big(e, n) iff steps(e, num(n)) by auto");
        assertThat(report.status()).isEqualTo(Report.Status.PROVED);
        assertThat(report.found().orElseThrow().toString()).contains("induction big(", "induction steps(");
    }

    @Test
    void itProvesAndRefutesClaimsAboutRulesFromJava() {
        TheoryBuilder builder = Theory.builder();
        Nat a = Nat.var("a");
        Nat b = Nat.var("b");
        TypedRelation below = builder.relation("comes before", a.sort(), b.sort());
        builder.rule(below.of(a, a.plus(1))).rule("further", below.of(a, b.plus(1)), below.of(a, b));
        Library library = Library.of(builder.build());
        Task holds = library.task(below.of(a, b).implies(below.of(a.plus(1), b.plus(1))));
        Task fails = library.task(below.of(a, b).implies(below.of(a.plus(1), b)));

        assertThat(holds.check(holds.prove(Provers.auto())).status()).isEqualTo(Report.Status.PROVED);
        assertThat(fails.check(fails.prove(Provers.auto())).status()).isEqualTo(Report.Status.REFUTED);
    }

    @Test
    void anUndefinedCallNeverRefutes() {
        Report report = within(100_000, """
                op weight(Nat): Nat
                rel light(Nat) | light(n) when weight(n) < 5
                theorem t(n: Nat): light(n) by auto
                """);
        assertThat(report.status()).isEqualTo(Report.Status.UNKNOWN);
    }

    @Test
    void aSearchThatDoesNotEndNeverRefutes() {
        Report report = within(100_000, """
                rel far(Nat) | far(n) when n > 1000000000 | far(n) when far(n + 1)
                theorem t: far(0) by auto
                """);
        assertThat(report.status()).isEqualTo(Report.Status.UNKNOWN);
    }

    @Test
    void itShowsTheCaseOnWhichItIsStuck() {
        List<Report.Stuck> told = new ArrayList<>();
        Task task = Statuses.lastTask("""
                op twist(Nat): Nat
                rel even(Nat) | even(0) | even(n + 2) when even(n)
                rel made(Nat) | made(0) | made(twist(n)) when made(n)
                theorem t(n: Nat): made(n) implies even(n) by auto
                """);
        Report report = task.onStuck(told::add)
                .within(Budget.unlimited().steps(400_000))
                .check(Proof.parse("auto"));
        assertThat(report.status()).isEqualTo(Report.Status.UNKNOWN);
        Report.Stuck stuck = told.get(0);
        assertThat(stuck.subgoal()).startsWith("even(twist(x))").contains("given even(x)");
        assertThat(stuck.lemma().orElseThrow()).contains("even(twist(x))");
    }
}
