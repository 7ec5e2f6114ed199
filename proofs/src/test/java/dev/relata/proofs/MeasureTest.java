package dev.relata.proofs;

import static dev.relata.proofs.kernel.Inference.ASSUME;
import static dev.relata.proofs.kernel.Inference.DISCHARGE;
import static dev.relata.proofs.kernel.Inference.EQUATION;
import static dev.relata.proofs.kernel.Inference.KNOWN;
import static dev.relata.proofs.kernel.Inference.MP;
import static dev.relata.proofs.kernel.Inference.RECURSION;
import static dev.relata.proofs.kernel.Inference.REFL;
import static dev.relata.proofs.kernel.Inference.TERMINATES;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.Nat;
import dev.relata.adt.Operation;
import dev.relata.adt.Script;
import dev.relata.adt.Sort;
import dev.relata.adt.Theory;
import dev.relata.adt.TheoryBuilder;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.core.search.Budget;
import dev.relata.core.term.Term;
import dev.relata.proofs.kernel.Axiom;
import dev.relata.proofs.kernel.Kernel;
import dev.relata.proofs.kernel.RejectedException;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MeasureTest {
    private static final Theory THEORY = Theory.parse("""
            op up(i: Nat, n: Nat): Nat decreasing n - i | up(i, n) = if i < n then up(i + 1, n) else i
            op wrong(n: Nat): Nat decreasing n | wrong(n) = succ(wrong(n))
            op viaWrong(Nat): Nat | viaWrong(n) = wrong(n)
            op two(n: Nat): Nat decreasing n | two(n) = two(n - 1) + two(n + 1)
            op ping(n: Nat): Nat decreasing n | ping(n) = succ(pong(n))
            op pong(Nat): Nat | pong(n) = ping(n)
            op loop(Nat): Nat | loop(n) = succ(loop(n))
            """);
    private static final Kernel KERNEL = Kernel.of(THEORY);
    private static final String UP_DECREASES = "i < n implies n - (i + 1) < n - i";

    private static Term<?> term(String text) {
        return KERNEL.term(THEORY.expression(text));
    }

    private static Term<?> axiom(String formula) {
        return KNOWN.of(new Axiom("a", term(formula)));
    }

    private static Term<?> unfolded(String call) {
        return EQUATION.of(1, term(call));
    }

    private static Term<?> paying(String call, Term<?>... proofs) {
        return TERMINATES.of(term(call), List.of(proofs), unfolded(call));
    }

    private static void refused(Term<?> derivation) {
        assertThatThrownBy(() -> KERNEL.check(derivation)).isInstanceOf(RejectedException.class);
    }

    @Test
    void equationsAndRecursionOweTermination() {
        assertThat(KERNEL.check(unfolded("wrong(n)"))).hasToString("wrong terminates |- wrong(n) = succ(wrong(n))");
        assertThat(KERNEL.check(unfolded("viaWrong(n)"))).hasToString("wrong terminates |- viaWrong(n) = wrong(n)");
        assertThat(KERNEL.check(RECURSION.of(term("wrong(n)"), List.of(), REFL.of(term("n + 1"))))
                        .hypotheses())
                .hasSize(1);
        assertThatThrownBy(() -> KERNEL.check(unfolded("wrong(n)"), term("wrong(n) = succ(wrong(n))")))
                .isInstanceOf(RejectedException.class);
    }

    @Test
    void theObligationsPayTheDebtAndKeepTheirAssumptions() {
        assertThat(KERNEL.check(paying("up(i, n)", axiom(UP_DECREASES))))
                .hasToString("up(i, n) = (if i < n then up(i + 1, n) else i), assuming a");
    }

    @Test
    void everyObligationNeedsItsOwnProof() {
        refused(paying("wrong(n)"));
        refused(paying("wrong(n)", REFL.of(term("n + 0"))));
        refused(paying("wrong(n)", axiom(UP_DECREASES)));
        refused(paying("two(n)", axiom("n - 1 < n")));
        refused(paying("two(n)", axiom("n - 1 < n"), axiom("n - 1 < n")));
        assertThat(KERNEL.check(paying("two(n)", axiom("n - 1 < n"), axiom("n + 1 < n")))
                        .hypotheses())
                .isEmpty();
    }

    @Test
    void anObligationCannotRestOnAHypothesisOrOnADebt() {
        Term<?> equation = term("wrong(n) = succ(wrong(n))");
        refused(paying("wrong(n)", ASSUME.of(term("n < n"))));
        refused(paying("wrong(n)", MP.of(DISCHARGE.of(equation, axiom("n < n")), unfolded("wrong(n)"))));
        refused(paying("up(i, n)", MP.of(DISCHARGE.of(equation, axiom(UP_DECREASES)), unfolded("wrong(n)"))));
    }

    @Test
    void noOtherStepPaysADebt() {
        Term<?> debt =
                KERNEL.check(unfolded("wrong(n)")).hypotheses().iterator().next();
        refused(DISCHARGE.of(debt, unfolded("wrong(n)")));
        refused(ASSUME.of(debt));
        assertThat(KERNEL.check(TERMINATES.of(term("up(i, n)"), List.of(axiom(UP_DECREASES)), unfolded("wrong(n)")))
                        .hypotheses())
                .containsExactly(debt);
        List.of("viaWrong(n)", "loop(n)", "ping(n)", "pong(n)", "n + 1", "n")
                .forEach(call -> refused(TERMINATES.of(term(call), List.of(), unfolded("wrong(n)"))));
        refused(unfolded("ping(n)"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "op f(m: Nat, n: Nat): Nat decreasing (m, n) | f(0, n) = n | f(m, 0) = f(m - 1, 1) | f(m, n) = f(m - 1, f(m, n - 1))",
                "op f(n: Nat): Bool decreasing (n, 1) | f(n) = not g(n) op g(n: Nat): Bool decreasing n | g(0) = false | g(succ(n)) = f(n)",
                "op f(xs: List<Nat>): Nat decreasing size(xs) | f(xs) = match xs { []: 0, [p | r]: f(filter(x -> x < p, r)) }",
                "op f(xs: List<T>, Nat): Nat decreasing size(xs) | f([], k) = k | f([_], k) = k | f(xs, k) = f(rest(xs), k + 1)",
                "op f(i: Int, n: Int): Int decreasing abs(n - i) | f(i, n) = f(i + 1, n) when i < n | f(i, _) = i",
                "op f(p: (Nat, Nat)): Nat decreasing p | f((succ(a), b)) = f((a, b + 7)) | f(q) = let (a, b) = q in if b = 0 then 0 else f((a, b - 1))",
                "op f(a: Nat, b: Nat): Nat decreasing b | f(a, 0) = a | f(a, b) = f(b, a mod b)",
                "op f(n: Nat, b: Nat): Nat decreasing n | f(n, b) = if n > 0 and b > 1 then f(n / b, b) else 0",
                "op f(n: Nat): Nat decreasing 101 - n | f(n) = if n > 100 then n else f(n + 11)",
                "op decreasing(decreasing: Nat): Nat decreasing decreasing | decreasing(0) = 0 | decreasing(succ(n)) = decreasing(n)"
            })
    void aMeasureThatDecreasesIsProved(String definition) {
        assertThat(Library.of(Theory.parse(definition)).warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            f(m, n) = f(m - 1, n)                                      ==> f(m - 1, n)
            f(0, n) = 0 | f(m, n) = f(m - 1, n) + f(m, n + 1)          ==> f(m, n + 1)
            f(m, succ(n)) = f(m + 1, n)                                ==> f(m + 1, n)
            f(m, n) = 0 when f(m, n) = 0                               ==> f(m, n)
            f(m, n) = match m { 0: f(m, n), succ(k): f(k, n) }         ==> f(m, n)
            f(m, n) = match m { k when f(k, n) = 0: 0, _: 1 }          ==> f(m, n)
            f(m, n) = sum(map(k -> f(k, n), [m]))                      ==> f(v1, n)
            f(succ(m), n) = f(m mod n, n)                              ==> f(m mod n, n)
            f(0, n) = 0 | f(succ(m), n) = f(f(m, n), n)                ==> f(f(m, n), n)
            """)
    void oneThatDoesNotIsWarnedOfWithItsCall(String equations, String call) {
        assertThat(Library.of(Theory.parse("op f(m: Nat, n: Nat): Nat decreasing (m, n) | " + equations))
                        .warnings())
                .extracting(Diagnostic::message)
                .singleElement()
                .asString()
                .startsWith("f is not known to terminate")
                .contains("to the call " + call + ",");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            wrong(n) = succ(wrong(n)) ==> wrong.1                ==> its measure is not proved to decrease from wrong(n) to the call wrong(n)
            viaWrong(n) = wrong(n)    ==> smt                    ==> wrong is not known to terminate
            n = 7                     ==> recursion(wrong(n), ih) ==> wrong is not known to terminate
            pong(n) = ping(n)         ==> pong.1                 ==> give pong a measure with 'decreasing'
            loop(n) = succ(loop(n))   ==> loop.1                 ==> to the call loop(n); give loop a measure with 'decreasing'
            loop(n) = succ(loop(n))   ==> simp                   ==> to the call loop(n); give loop a measure with 'decreasing'
            loop(n) = succ(loop(n))   ==> smt                    ==> to the call loop(n); give loop a measure with 'decreasing'
            """)
    void aProofThatNeedsTerminationIsToldWhyItIsNotKnown(String claim, String proof, String reason) {
        Report report = Library.of(THEORY).task(THEORY.query(claim)).check(Proof.parse(proof));

        assertThat(report.status()).isEqualTo(Report.Status.REJECTED);
        assertThat(report.problem().orElseThrow().diagnostic().message()).contains(reason);
    }

    @Test
    void aCertificateHoldsTheProofsOfTheObligations() {
        String text = """
                op next(i: Nat, n: Nat): Nat decreasing n - i | next(i, n) = if i < n then next(i + 1, n) else i
                op down(n: Nat): Nat decreasing n | down(n) = if n = 0 then 0 else down(n / (n + next(1, 1)))
                theorem t: down(1) = 0 by smt
                """;
        Script script = Script.read(Source.of("measured.rel", text), Theory.stock());
        Script changed =
                Script.read(Source.of("changed.rel", text.replace("decreasing n - i", "decreasing n")), Theory.stock());
        Source certificate = Source.of("measured.proof", Certificate.write(Library.of(script, Budget.unlimited())));

        assertThat(Certificate.check(script, certificate).get(0).report()).hasToString("proved");
        assertThat(Certificate.check(changed, certificate).get(0).report()).hasToString("rejected");
    }

    @Test
    void aCallInsideAFunctionGivesNoHypothesisAboutOtherArguments() {
        Theory theory = Theory.parse(
                "data Rose = rose(List<Rose>) op count(Rose): Nat | count(rose(ts)) = 1 + sum(map(count, ts))");

        assertThat(Library.of(theory)
                        .task(theory.query("count(t) = 0"))
                        .check(Proof.parse("recursion(count(t), cases t { rose(ts): smt })"))
                        .status())
                .isEqualTo(Report.Status.REJECTED);
    }

    @Test
    void javaGivesAMeasureToo() {
        TheoryBuilder builder = Theory.builder();
        Operation<BigInteger> count = builder.operation("count", Sort.NAT, Sort.NAT, Sort.NAT);
        Nat i = Nat.var("i");
        Nat n = Nat.var("n");
        Theory theory = builder.equation(count.of(i, n), count.of(i.plus(1), n), i.isLessThan(n))
                .equation(count.of(i, n), i)
                .decreasing(count.of(i, n), n, n.minus(i))
                .build();

        assertThat(Library.of(theory)
                        .task(count.of(1, 3).is(BigInteger.valueOf(3)))
                        .check(Proof.parse("simp")))
                .hasToString("proved");
        assertThatThrownBy(() -> theory.extend().decreasing(count.of(i, n), i))
                .isInstanceOf(IllegalArgumentException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "==>", textBlock = """
            op f(i: Int): Nat decreasing i               ==> 1:30
            op f(i: Int, n: Nat): Nat decreasing (n, i)  ==> 1:38
            op f(Nat): Nat decreasing n                  ==> 1:27
            op f(n: Nat, n: Nat): Nat                    ==> the argument n is named twice
            op f(zero: Nat): Nat decreasing zero         ==> a different variable for each argument
            data D = d(n: Nat)                           ==> declared by their sorts alone
            """)
    void aFaultyMeasureIsAnErrorAtItsPlace(String definition, String message) {
        assertThatThrownBy(() -> Theory.parse(definition))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
