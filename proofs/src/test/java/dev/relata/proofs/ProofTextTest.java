package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Theory;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import dev.relata.proofs.tree.Step;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProofTextTest {
    private static final String CAP = "op cap(Nat): Nat | cap(x) = 9 when x > 9 | cap(x) = x ";
    private static final String SPIN = "op spin(Nat): Nat | spin(x) = succ(spin(x)) ";
    private static final String COMMUTES = "axiom swap(x: Nat, y: Nat): x * y = y * x ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "theorem t(x: Nat): x + 1 = succ(x) by calc x + 1 = succ(x + 0) by add.2 = succ(x) by cong(succ, add.1)",
                "theorem t: 123456789123456789 * 1000 = 123456789123456789000 by simp",
                "theorem t(x: Nat, y: Nat): succ(x) = succ(y) implies x = y by assume(h, injective(h))",
                "theorem t(x: Nat): succ(x) = 0 implies x = 7 by assume(h, contradiction(h))",
                "theorem t(x: Nat): x + 0 + 0 = x by have(h: x + 0 = x, add.1, trans(add.1, h))",
                "theorem t(x: Nat): succ(x + 0) = succ(x) by rewrite(add.1, refl(_))",
                "theorem t(x: Nat): 0 + x * x = x * x by generalise(y := x * x, induction y { zero: simp, succ(n): simp })",
                "theorem t(p: Bool, q: Bool): p implies (p implies q) implies q by assume(a, assume(b, mp(b, a)))",
                "theorem t(x: Nat): (x + 0) + 0 = x by _",
                "theorem t(x: Nat): x = 0 or 0 < x by cases x { zero: simp, succ(n): simp }",
                "theorem t(xs: List<T>): append(xs, nil) = xs by induction xs { nil: simp, cons(y, ys): simp }",
                CAP + "theorem t(x: Nat): x > 9 implies cap(x) = 9 by assume(h, cap.1)",
                CAP + "theorem t: cap(3) = 3 by cap.2",
                "axiom a: -1 != 1 theorem t: size([-1]) = 1 and -2 != 2 by simp",
                "theorem t(x: Int): x + 0 = x by cases x { int(p, q): simp }",
                "theorem t: {1, 2} = {2, 1, 1} and bag{1, 2} = bag{2, 1} and {1} != {2} and bag{1, 1} != bag{1} by simp",
                "theorem t(s: Set<T>, u: Set<T>): eq(s, u) implies s = u by simp",
                "theorem c(x: Nat, y: Nat): succ(x) + y = succ(x + y) by induction y { zero: simp, succ(n): simp } theorem t(a: Nat, b: Nat): int(succ(a), succ(b)) = int(a, b) by simp",
                """
        op count(Nat, Nat): Nat | count(0, a) = a | count(succ(n), a) = count(n, succ(a))
        theorem shift(x: Nat, y: Nat): succ(x) + y = succ(x + y) by induction y { zero: simp, succ(n): simp }
        theorem t(n: Nat, a: Nat): count(n, a) = a + n by induction n { zero: simp, succ(m): simp }
        """,
                """
        data Rose = rose(Forest)
        data Forest = none | more(Rose, Forest)
        op copy(Rose): Rose | copy(rose(f)) = rose(copies(f))
        op copies(Forest): Forest | copies(none) = none | copies(more(r, f)) = more(copy(r), copies(f))
        theorem t(r: Rose): copy(r) = r
          by induction r with f: Forest proving (copies(f) = f) { rose(g): simp, none: simp, more(s, g): simp }
        """
            })
    void proves(String text) {
        Statuses checked = Statuses.of(text);
        Report report = checked.reports().get("t");
        assertThat(report).as("%s", report.problem()).hasToString("proved");
        assertThat(Certificate.check(checked.script(), Source.of("proof", checked.certificate())))
                .allMatch(verdict -> verdict.report().theorem().isPresent());
        Proof proof = Proof.parse(text.substring(text.indexOf(" by ", text.indexOf("theorem t")) + 4));
        assertThat(Proof.parse(proof.toString())).isEqualTo(proof);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "theorem t(x: Nat): x = 0 by _",
                "theorem t(x: Nat, y: Nat): x = y implies x = 0 by assume(h, subst(h, y := 0))",
                "theorem t(x: Nat, y: Nat): x = 0 implies y = 0 by assume(h, subst(trans(h, refl(0)), x := y))",
                "theorem t(x: Nat, y: Nat): y = 0 implies x = y by assume(h, induction x { zero: sym(h), succ(n): subst(ih, y := succ(n)) })",
                "theorem t: int(6, 2) = int(5, 1) implies 6 = 5 by assume(h, injective(h))",
                "theorem t: not ({1, 2} = {2, 1}) by simp",
                "theorem t: not (bag{1, 2} = bag{2, 1}) by simp",
                "theorem t(s: Set<Nat>): Set.cons(1, Set.cons(1, s)) = Set.cons(1, s) implies Set.cons(1, s) = s by assume(h, injective(h))",
                "op left(Int): Nat | left(int(a, b)) = a theorem t: left(int(6, 2)) = 6 by left.1",
                "op f(Int): Nat | f(int(3, 1)) = 1 | f(x) = 0 theorem t: f(int(3, 1)) = 1 by f.1",
                "op f(Set<Nat>): Nat | f(Set.cons(2, Set.cons(1, Set.empty))) = 1 | f(s) = 0 theorem t: f(Set.cons(2, Set.cons(1, Set.empty))) = 1 by f.1",
                "op f(Nat): Bool | f(0) = true | f(x) = false theorem t(x: Nat): f(x) = false by f.2",
                "op f(Nat, Nat): Bool | f(x, x) = true | f(x, y) = false theorem t(x: Nat, y: Nat): f(x, y) = false by f.2",
                CAP + "theorem t(x: Nat): 9 = cap(x) by sym(cap.1)",
                CAP + "theorem t(x: Nat): cap(x) = x by cap.2",
                SPIN + "theorem t: spin(0) = succ(spin(0)) by simp",
                SPIN + "op f(Nat): Bool | f(x) = spin(x) = 0 theorem t: f(0) = (spin(0) = 0) by f.1",
                "theorem t(x: Nat): x + 0 = x by subst(add.1, x := true)",
                "theorem t: 1 / 0 = 0 by simp",
                COMMUTES + "theorem t(x: Nat, y: Nat): x * y = x by simp",
                "theorem t(x: Nat): x = x by counterexample(x := 1)"
            })
    void rejects(String text) {
        assertThat(Statuses.last(text)).hasToString("rejected");
    }

    @Test
    void namesWhatAProofRestsOn() {
        assertThat(Statuses.last("trusted " + SPIN + "theorem t: spin(0) = succ(spin(0)) by spin.1"))
                .hasToString("proved, assuming spin");
        assertThat(Statuses.last(COMMUTES + "theorem t(a: Nat, b: Nat, c: Nat): c * (b * a) = (a * b) * c by simp"))
                .hasToString("proved, assuming swap");
    }

    @Test
    void checksACounterexample() {
        assertThat(Statuses.last("theorem t(x: Nat, y: Nat): x = y by counterexample(x := 1, y := 0)"))
                .hasToString("refuted by x: 1, y: 0");
    }

    @Test
    void saysWhichStepFailsAndWhy() {
        Report.Problem problem = Statuses.last(
                        "theorem t(x: Nat): 0 + x = x\n by induction x { zero: add.1, succ(n): ih }")
                .problem()
                .orElseThrow();
        assertThat(problem.path()).containsExactly("succ(n)");
        assertThat(problem.diagnostic().toString())
                .contains("test.rel:2:41", "ih proves 0 + n = n, but 0 + succ(n) = succ(n) is needed");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "calc x + 0 = x + oops by simp = x by simp; oops",
                "subst(add.1, x := succ(true)); true",
                "lemma l(y: List<Nut>): y = y by simp then simp; Nut",
                "induction x with y: Nat proving (y = oops) {}; oops"
            })
    void anErrorInAnOperandPointsAtItsPlace(String proof, String culprit) {
        Position at = Statuses.last("theorem t(x: Nat): x + 0 = x by\n" + proof)
                .problem()
                .orElseThrow()
                .diagnostic()
                .position();

        assertThat(at).hasToString("test.rel:2:" + (proof.indexOf(culprit) + 1));
    }

    @Test
    void readsTheTextsOfStepsThatWereMadeInJava() {
        Task task = Library.of(Theory.stock()).task(Theory.stock().query("0 + x = x"));
        Proof cases = Proof.parse("cases x + 1 { zero: ?a, succ(n): ?b }");
        Proof simp = Proof.of(new Step.Simp());
        Step induction = new Step.Induction("x", List.of());

        assertThat(task.check(cases.map(step -> step instanceof Step.Cases ? new Step.Cases("x") : step))
                        .holes()
                        .get(1)
                        .goal())
                .hasToString("0 + succ(n) = succ(n)");
        assertThat(task.check(Proof.of(induction, Map.of("zero", simp, "succ ( m )", simp))))
                .hasToString("proved");
        assertThat(task.check(Proof.of(induction, Map.of("zero", simp, "succ(m", simp))))
                .hasToString("rejected");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "by simp; simp",
                "induction x; induction x {}",
                "cases s = {1}; cases s = {1} {}",
                "assume h # why; assume(h, sorry)",
                "assume (h, simp); assume(h, simp)",
                "rewrite sym(add.1); rewrite(sym(add.1), sorry)",
                "recursion f(x); recursion(f(x), sorry)",
                "generalise v := x * x; generalise(v := x * x, sorry)",
                "rewrite; rewrite"
            })
    void aTacticMayLeaveOutItsSubproofs(String tactic, String proof) {
        assertThat(Proof.parseTactic(tactic)).isEqualTo(Proof.parse(proof));
    }

    @Test
    void refusesASortWithoutValues() {
        assertThatThrownBy(() ->
                        Statuses.of("data Void = more(Void) theorem t(v: Void): false by induction v { more(w): ih }"))
                .isInstanceOf(InputException.class);
    }
}
