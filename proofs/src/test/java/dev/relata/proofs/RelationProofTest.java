package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Nat;
import dev.relata.adt.Script;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TypedRelation;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.kernel.Theorem;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Proofs by a relation's rules, and by cases and induction on its derivations. */
class RelationProofTest {
    private static final String RELATIONS = resource("relations.rel");
    private static final Theory THEORY =
            Script.read(Source.of("relations.rel", RELATIONS), Theory.stock()).theory();

    static String resource(String name) {
        try (InputStream stream = RelationProofTest.class.getResourceAsStream(name)) {
            return new String(stream.readAllBytes(), StandardCharsets.UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void eachProofChecksPrintsAndIsReplayed() {
        Script script = Script.read(Source.of("proofs.rel", resource("relation-proofs.rel")), THEORY);
        Library none = Library.of(script.theory());
        Library all = none;
        for (Script.Statement statement : script.statements()) {
            Script.Claim claim = (Script.Claim) statement;
            Proof proof = Proof.parse(claim.proof().orElseThrow());
            Report report = none.task(claim.statement()).check(proof);
            assertThat(report.status()).as("%s: %s", claim.name(), report).isEqualTo(Report.Status.PROVED);
            assertThat(Proof.parse(proof.toString())).isEqualTo(proof);
            all = all.with(claim.name(), claim.statement(), report);
        }
        assertThat(Certificate.check(script, Source.of("all.proof", Certificate.write(all))))
                .hasSameSizeAs(script.statements())
                .allMatch(verdict -> verdict.report().status() == Report.Status.PROVED);
    }

    /** The report on one theorem, given from its name on. */
    private static Report reportOn(String theorem) {
        Script script = Script.read(Source.of("one.rel", "theorem " + theorem), THEORY);
        Library library = Library.of(script, Budget.unlimited());
        Report report = library.reports().get("t");
        if (report.status() == Report.Status.PROVED || report.status() == Report.Status.REFUTED) {
            Report replayed = Certificate.check(script, Source.of("one.proof", Certificate.write(library)))
                    .get(0)
                    .report();
            assertThat(replayed.status()).isEqualTo(report.status());
        }
        return report;
    }

    private static void rejected(String theorem, String path, String reason) {
        Report report = reportOn(theorem);
        assertThat(report.status()).as(theorem).isEqualTo(Report.Status.REJECTED);
        assertThat(report.problem().orElseThrow().diagnostic().message()).contains(reason);
        assertThat(String.join("/", report.problem().orElseThrow().path())).isEqualTo(path);
    }

    private static List<String> holesOf(String theorem) {
        Report report = reportOn(theorem);
        assertThat(report.status()).as("%s", report).isEqualTo(Report.Status.INCOMPLETE);
        return report.holes().stream()
                .map(hole -> hole.hypotheses() + " " + hole.goal())
                .toList();
    }

    @Test
    void aRejectionNamesTheRuleAndThePremise() {
        rejected(
                "t: even(4) by even_step(even_zero)",
                "1",
                "even_zero concludes even(0), which does not fit even(2), for the premise even(n) of even_step");
        rejected("t(n: Nat): even(n) by even_zero", "", "does not fit even(n)");
        rejected("t: even(4) by even_step", "", "even_step takes 1 proof, of even(n), but has 0");
        rejected("t: even(4) by t_num", "", "t_num is a rule of typed, but even(4) is needed");
        rejected("t: even(4) by even_stop(_)", "", "there is no rule even_stop; did you mean even_step?");
        rejected("t: typed(map{}, var(\"x\"), number) by t_var", "", "the premise lookup(g, x) = some(t) of t_var");
        rejected("t: end(\"c\") by end.1(link.2)", "", "of end.1");
        rejected("t: path(\"a\", \"d\") by longer(direct(_), _)", "2", "no derivation of link(\"b\", \"d\")");
        rejected("t: small([10]) by by_shape", "", "no alternative of by_shape is shown");
        rejected("t(n: Nat): even(n) by _", "", "no derivation of even(n)");
    }

    @Test
    void inductionIsOnAPremise() {
        rejected(
                "t(n: Nat): n = n by induction even(n) {}",
                "",
                "even(n) is neither a premise of n = n nor a hypothesis");
        rejected("t(n: Nat): n = n by induction pre(n) {}", "", "use recursion");
        rejected(
                "t(n: Nat): even(n) implies n = 0 by induction even(n) { even_zero: smt, even_step: ih }",
                "even_step",
                "ih proves n' = 0");
        rejected(
                "t(n: Nat): even(n) implies true by cases even(n) { start: simp }",
                "start",
                "one case for each of even_zero, even_step");
        rejected(
                "t(n: Nat): even(n) implies true by cases even(n) { even_step(j, k): simp }",
                "even_step(j, k)",
                "as in even_step(n)");
        rejected(
                "t(n: Nat): even(n) implies true by cases even(n) { even_step: ih }",
                "even_step",
                "ih is no hypothesis");
        rejected(
                "t(n: Nat): even(n) implies true by cases even(n) { even_step: induction n {} }",
                "even_step",
                "n is n' + 2 here");
        rejected(
                "t(n: Nat): left(n) implies true by induction left(n) with even(m) proving (true) {}",
                "",
                "a premise that calls even");
        rejected(
                "t(n: Nat): left(n) implies true by induction left(n) with right(k, m) proving (true) {}",
                "",
                "each of its 1 column");
    }

    @Test
    void aHoleHasItsGoal() {
        assertThat(holesOf("t: path(\"a\", \"c\") by longer(?first, link.2)")).containsExactly("{} path(\"a\", \"b\")");
        assertThat(holesOf("t: path(\"a\", \"c\") by longer(?first, ?second)"))
                .containsExactly("{} path(\"a\", _)", "{} link(_, \"c\")");
        assertThat(holesOf("t(n: Nat): even(n) implies n = 0 by induction even(n) { even_zero: smt }"))
                .containsExactly("{premise=even(n'), ih=n' = 0} n' + 2 = 0");
        assertThat(holesOf("t: not even(4) by cases even(4) {}"))
                .containsExactly("{case=n + 2 = 4, premise=even(n)} false");
        assertThat(holesOf("t: true by obtain(k, h, ?some, simp)")).containsExactly("{} _");
    }

    @Test
    void congruenceSaysThatAVariableIsNoOperation() {
        rejected(
                "t(f: Nat -> Nat): f(1 + 1) = f(2) by cong(f, simp)",
                "",
                "f is a variable; to replace its argument, use rewrite");
        assertThat(reportOn("t(f: Nat -> Nat, x: Nat): x = 2 implies f(x) = f(2) by assume(h, rewrite(h, refl(_)))")
                        .status())
                .isEqualTo(Report.Status.PROVED);
    }

    @Test
    void aDeepDerivationNeedsNoDeepStack() {
        assertThat(Library.of(THEORY)
                        .task(THEORY.query("even(20000)"))
                        .check(Proof.parse("_"))
                        .status())
                .isEqualTo(Report.Status.PROVED);
    }

    @Test
    void aCounterexampleIsCertified() {
        for (String theorem : List.of(
                "t(n: Nat): even(n) by counterexample(n := 3)",
                "t(x: String, y: String): path(x, y) implies path(y, x) by counterexample(x := \"a\", y := \"d\")",
                "t(e: Term): exists(a: Type): typed(map{}, e, a) by counterexample(e := app(num(0), num(0)))",
                "t(xs: List<T>): within(xs, xs) implies within(reverse(xs), xs) by counterexample(xs := [0, 1])")) {
            assertThat(reportOn(theorem).status()).as(theorem).isEqualTo(Report.Status.REFUTED);
        }
        rejected("t(n: Nat): even(n) by counterexample(n := 4)", "", "do not show that the claim is false");
    }

    @Test
    void anUndefinedCallRefutesNothing() {
        String relation = "\nrel ratio(Nat) | ratio(n) when 6 / n = 2";
        assertThat(reportOn("t(n: Nat): ratio(n) by counterexample(n := 2)" + relation)
                        .status())
                .isEqualTo(Report.Status.REFUTED);
        rejected("t(n: Nat): ratio(n) by counterexample(n := 0)" + relation, "", "do not show that the claim is false");
        rejected("t: not ratio(0) by smt" + relation, "", "the solver does not show");
    }

    @Test
    void aProofCannotUseARelationWithAnObstacle() {
        String relations = "\nrel road(Nat, Nat)\nrel far(Nat) | away: far(n) when road(n, _)";
        rejected("t: far(1) or not far(1) by smt" + relations, "", "far depends on road, which is given by rows");
        rejected("t: true by have(h: far(1), away(?x), simp)" + relations, "", "far depends on road");
        rejected("t: true by have(h: far(1) = far(1), refl(_), simp)" + relations, "", "far depends on road");
    }

    @Test
    void theoremsAreBuiltForwardsFromJava() {
        TypedRelation even = THEORY.relation("even");
        Theorem two = Proofs.byRule(THEORY, "even_step", even.of(2), Proofs.byRule(THEORY, "even_zero", even.of(0)));
        assertThat(two).hasToString("even(2)");
        assertThatThrownBy(() -> Proofs.byRule(THEORY, "even_step", even.of(6), two))
                .isInstanceOf(RejectedException.class)
                .hasMessageContaining("even(4) is needed");

        Nat n = Nat.var("n");
        Theorem next = Proofs.byDerivation(
                THEORY,
                even.of(n),
                even.of(n.plus(2)),
                zero -> Proofs.byRule(
                        THEORY,
                        "even_step",
                        even.of(Nat.of(0).plus(2)),
                        Proofs.byRule(THEORY, "even_zero", even.of(0))),
                step -> {
                    assertThatThrownBy(() -> step.variable(0, Sort.INT)).hasMessageContaining("has the sort Nat");
                    Nat k = Nat.of(step.variable(0, Sort.NAT));
                    assertThat(step.premise(0).formula())
                            .isEqualTo(Kernel.of(THEORY).term(even.of(k)));
                    return Proofs.byRule(THEORY, "even_step", even.of(k.plus(2).plus(2)), step.hypothesis(0));
                });
        assertThat(next).hasToString("even(n) implies even(n + 2)");
        assertThatThrownBy(() -> Proofs.byDerivation(THEORY, even.of(n), even.of(n)))
                .hasMessageContaining("takes 2 cases");
    }
}
