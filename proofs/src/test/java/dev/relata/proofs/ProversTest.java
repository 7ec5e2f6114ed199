package dev.relata.proofs;

import static dev.relata.proofs.Provers.assume;
import static dev.relata.proofs.Provers.cases;
import static dev.relata.proofs.Provers.checkAndExtend;
import static dev.relata.proofs.Provers.contradiction;
import static dev.relata.proofs.Provers.everyHole;
import static dev.relata.proofs.Provers.generalise;
import static dev.relata.proofs.Provers.inParallel;
import static dev.relata.proofs.Provers.induction;
import static dev.relata.proofs.Provers.refute;
import static dev.relata.proofs.Provers.rewrite;
import static dev.relata.proofs.Provers.simp;
import static dev.relata.proofs.Provers.use;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.Expr;
import dev.relata.adt.Operation;
import dev.relata.adt.Script;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class ProversTest {
    private static final Task ZERO_PLUS = task("", "0 + x = x");

    private static Task task(String definitions, String claim) {
        Theory theory = Theory.parse(definitions);
        return Library.of(theory).task(theory.query(claim));
    }

    private static Report outcome(Task task, Prover prover) {
        return task.check(task.prove(prover));
    }

    @Test
    void tacticsCombine() {
        assertThat(outcome(ZERO_PLUS, simp())).hasToString("incomplete");
        assertThat(outcome(ZERO_PLUS, simp().orElse(induction("x").then(simp()))))
                .hasToString("proved");
        assertThat(outcome(ZERO_PLUS, induction("x").then(inParallel(simp(), ForkJoinPool.commonPool()))))
                .hasToString("proved");
        assertThat(outcome(ZERO_PLUS, induction("x").then(use("add.1").at("zero")))
                        .holes())
                .extracting(Hole::path)
                .containsExactly(List.of("succ(n)"));
        assertThat(outcome(
                        task("", "0 + x * x = x * x"),
                        generalise("x * x", "y").then(induction("y")).then(simp())))
                .hasToString("proved");
        assertThat(outcome(task("", "(p or not p)"), cases("p").then(everyHole(simp()))))
                .hasToString("proved");
        assertThat(outcome(task("", "succ(x) = 0 implies x = 5"), assume("h").then(contradiction())))
                .hasToString("proved");
        assertThat(outcome(task("", "x + 0 + 0 + 0 = y"), rewrite("add.1").repeat(10))
                        .holes()
                        .get(0)
                        .goal())
                .hasToString("x = y");
    }

    @Test
    void eachCaseIsAnOpenChildOnWhichOtherProversGoOn() {
        Proof split = ZERO_PLUS.prove(induction("x"));
        assertThat(split).isEqualTo(Proof.parse("induction x { zero: sorry, succ(n): sorry }"));
        assertThat(use("add.1").at("zero").apply(ZERO_PLUS, split, List.of()))
                .contains(Proof.parse("induction x { zero: add.1, succ(n): sorry }"));
        assertThat(task("", "x + y = y + x")
                        .prove(induction("x").then(cases("y").at("zero"))))
                .isEqualTo(
                        Proof.parse("induction x { zero: cases y { zero: sorry, succ(n): sorry }, succ(n): sorry }"));

        Task counting = task("op f(Int): Int | f(i) = if i <= 0 then 0 else 1 + f(i - 1)", "f(k) >= 0");
        assertThat(counting.prove(Provers.inductionFrom("k", "0")).children())
                .containsOnlyKeys("base", "up(i)", "down(i)");
        assertThat(outcome(counting, Provers.inductionFrom("k", "0").then(Provers.smt())))
                .hasToString("proved");
    }

    @Test
    void soIsEachRuleOfARelation() {
        Script script = Script.read(Source.of("even.rel", """
                rel even(Nat)
                  | start: even(0)
                  | step: even(succ(succ(k))) when even(k)
                theorem t(n: Nat): even(n) implies n mod 2 = 0 by sorry
                """), Theory.stock());
        Task task = Library.of(script.theory())
                .task(((Script.Claim) script.statements().get(0)).statement());
        for (Prover split : List.of(induction("even(n)"), cases("even(n)"))) {
            assertThat(task.prove(split).children().keySet()).containsExactly("start", "step");
        }
        assertThat(outcome(task, induction("even(n)").then(Provers.smt()))).hasToString("proved");
        assertThat(induction("m").apply(task, Proof.sorry(""), List.of())).isEmpty();
    }

    @Test
    void refutes() {
        assertThat(outcome(task("", "x + x = x"), refute())).hasToString("refuted by x: 1");
    }

    @Test
    void aHoleShowsItsScopeAndLearnsFromTheRestOfTheProof() {
        Proof proof = Proof.parse("induction x { zero: add.1, succ(n): trans(?first, ?second) }");
        Hole second = ZERO_PLUS.check(proof).holes().get(1);
        assertThat(second.goal()).hasToString("_ = succ(n)");
        assertThat(second.hypotheses().get("ih")).hasToString("0 + n = n");
        assertThat(second.variables().get("n")).hasToString("Nat");

        Proof further = use("add.2")
                .at("succ(n)", "1")
                .apply(ZERO_PLUS, proof, List.of())
                .orElseThrow();
        assertThat(ZERO_PLUS.check(further).holes().get(0).goal()).hasToString("succ(0 + n) = succ(n)");
        assertThat(further.children().get("zero")).isSameAs(proof.children().get("zero"));
    }

    @Test
    void onlyNewAndBrokenCasesGoToTheProver() {
        Task task = task("data Coin = a | b | c op f(Coin): Nat | f(a) = 1 | f(b) = 0 + 1 | f(c) = 1", "f(x) = 1");
        Proof mended = task.prove(checkAndExtend(Proof.parse("cases x { a: f.1, b: f.2, gone: f.3 }"), simp()));
        assertThat(mended).isEqualTo(Proof.parse("cases x { a: f.1, b: simp, c: simp }"));
        assertThat(task.check(mended)).hasToString("proved");
    }

    @Test
    void aSpentBudgetDecidesNothing() {
        assertThat(ZERO_PLUS
                        .within(Budget.unlimited().steps(2))
                        .check(Proof.parse("induction x { zero: simp, succ(n): simp }"))
                        .status())
                .isEqualTo(Report.Status.UNKNOWN);
    }

    @Test
    void treesAreWalked() {
        Proof proof =
                Proof.parse("induction x { zero: sorry(\"later \"\"on\"\"\"), succ(n): trans(add.2, cong(succ, ih)) }");
        assertThat(Proof.parse(proof.toString())).isEqualTo(proof);
        assertThat(proof.at(List.of("succ(n)", "2", "1"))).contains(Proof.parse("ih"));
        assertThat(proof.withPaths()
                        .children()
                        .get("succ(n)")
                        .children()
                        .get("2")
                        .value())
                .containsExactly("succ(n)", "2");
        assertThat(proof.<Integer>annotate((step, below) ->
                                1 + below.stream().mapToInt(size -> size).sum())
                        .value())
                .isEqualTo(6);
        assertThat(ZERO_PLUS.check(proof.map(step -> step instanceof Step.Sorry ? new Step.Simp() : step)))
                .hasToString("proved");
    }

    /** No file could hold these names, so this passes only if nothing is printed and read again. */
    @Test
    void provesAndRefutesWhereNamesCannotBeWritten() {
        TheoryBuilder builder = Theory.builder();
        Sort<Object> tally = builder.data("A tally");
        Operation<Object> none = builder.generator(tally, "no stroke");
        Operation<Object> more = builder.generator(tally, "one (more)", tally);
        Operation<Object> join = builder.operation("side by side", tally, tally, tally);
        Expr<Object> a = tally.var("if");
        Expr<Object> b = tally.var("b c");
        builder.equation(join.of(none.of(), b), b).equation(join.of(more.of(a), b), more.of(join.of(a, b)));
        Library library = Library.of(builder.build());
        Task holds = library.task(join.of(a, b).is(join.of(b, a)));
        Task fails = library.task(join.of(a, b).is(a));

        assertThat(holds.check(holds.prove(Provers.auto()))).hasToString("proved");
        assertThat(fails.check(fails.prove(Provers.auto())).status()).isEqualTo(Report.Status.REFUTED);
        assertThat(fails.check(fails.prove(Provers.refute())).status()).isEqualTo(Report.Status.REFUTED);
    }

    @Test
    void handsOverACounterexampleOfAnyCollection() {
        for (String claim : List.of("reverse(xs) = xs", "s != {1, -2}", "m != bag{2, 2, 1}", "q != seq[[true], []]")) {
            Task task = Library.of(Theory.stock()).task(Theory.stock().query(claim));

            assertThat(task.check(task.prove(Provers.refute())).status())
                    .as(claim)
                    .isEqualTo(Report.Status.REFUTED);
        }
    }
}
