package dev.relata.proofs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.adt.text.Source;
import dev.relata.proofs.tree.Hole;
import dev.relata.proofs.tree.Proof;
import dev.relata.proofs.tree.Report;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IntegerInductionTest {
    private static final String STEADY = """
            op f(Int): Int
            axiom steady(x: Int): x >= 3 implies f(x) = f(x + 1)
            """;
    private static final String CASES = "{ base: smt, up(i): smt, down(j): smt }";

    @ParameterizedTest
    @CsvSource(delimiterString = "~", textBlock = """
            x >= 3 implies f(x) = f(3) ~ induction x from 3 CASES ~ PROVED
            x >= 3 implies f(x) = f(50) ~ induction x from 50 CASES ~ PROVED
            x >= 90 implies f(x) = f(50) ~ assume(h, induction x from 50 CASES) ~ PROVED
            x >= 3 and y >= 3 implies f(x) = f(y) ~ assume(h, induction x from y CASES) ~ PROVED
            x >= 2 implies f(x) = f(3) ~ induction x from 3 CASES ~ REJECTED
            x >= 3 implies f(x) = f(2) ~ assume(h, induction x from 2 CASES) ~ REJECTED
            x = y ~ induction x from y { base: smt, up(i): ih, down(i): ih } ~ REJECTED
            x = y ~ induction x from y CASES ~ REJECTED
            x = 0 ~ induction x from x CASES ~ REJECTED
            x <= x ~ induction x from 0 { base: smt, up(i): smt } ~ INCOMPLETE
            x <= x ~ induction x from 0 { base(i): smt } ~ REJECTED
            x <= x ~ induction x from 0 { up(i): smt, up(j): smt } ~ REJECTED
            x <= x ~ induction x from true { } ~ REJECTED
            x <= x ~ induction z from 0 { } ~ REJECTED
            n <= n ~ induction n from 0 { } ~ REJECTED
            """)
    void goesEitherWayFromABound(String claim, String proof, Report.Status status) {
        String text = proof.replace("CASES", CASES);
        assertThat(Statuses.last(STEADY + "theorem t(x: Int, y: Int, n: Nat): " + claim + " by " + text)
                        .status())
                .isEqualTo(status);
        assertThat(Proof.parse(Proof.parse(text).toString())).isEqualTo(Proof.parse(text));
    }

    @Test
    void eachCaseShowsItsRangeAndHypothesis() {
        List<Hole> holes = Statuses.last(STEADY + "theorem t(x: Int): f(x) = 0 by induction x from 3 { }")
                .holes();
        assertThat(holes.stream()
                        .map(hole -> hole.path() + " " + hole.hypotheses().values() + " " + hole.goal()))
                .containsExactly(
                        "[base] [] f(3) = 0",
                        "[up(i)] [3 < i and i <= x, f(i - 1) = 0] f(i) = 0",
                        "[down(i)] [x <= i and i < 3, f(i + 1) = 0] f(i) = 0");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "~", textBlock = """
            x >= 7 and y >= 3 implies f(x) = f(y)
            x >= 9 implies power(y * z, x) = power(y, x) * power(z, x)
            x <= y implies 2 * total(x, y) = y * (y + 1) - x * (x - 1)
            """)
    void autoFindsAProofThatReadsBack(String claim) {
        String head = STEADY + """
                op total(Int, Int): Int
                  | total(a, a) = a
                  | total(a, b) = b + total(a, b - 1) when a < b
                op power(Int, Int): Int
                  | power(a, 1) = a
                  | power(a, e) = a * power(a, e - 1) when e > 1
                theorem t(x: Int, y: Int, z: Int):\s""" + claim + " by ";
        Statuses pasted =
                Statuses.of(head + Statuses.last(head + "auto").found().orElseThrow());
        assertThat(Certificate.check(pasted.script(), Source.of("t.proof", pasted.certificate())))
                .singleElement()
                .satisfies(verdict -> assertThat(verdict.report().status()).isEqualTo(Report.Status.PROVED));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "~", textBlock = """
            (x * y) * (z * x) = x * (x * (z * y)) ~ PROVED
            x = y + 1 implies x * z = y * z + z ~ PROVED
            x * x >= 0 ~ PROVED
            x <= 0 and y >= 0 implies x * y <= 0 ~ PROVED
            x > 0 and y > 0 implies x * y >= x ~ PROVED
            x * x > 0 ~ REJECTED
            x * z = y * z implies x = y ~ REJECTED
            """)
    void smtKnowsTheLawsOfProducts(String claim, Report.Status status) {
        assertThat(Statuses.last("theorem t(x: Int, y: Int, z: Int): " + claim + " by smt")
                        .status())
                .isEqualTo(status);
    }

    @Property(tries = 8, seed = "1")
    void smtMultipliesOut(@ForAll @Size(5) List<@IntRange(min = -2, max = 2) Integer> numbers, @ForAll boolean isOff) {
        int a = numbers.get(0);
        int b = numbers.get(1);
        int c = numbers.get(2);
        int d = numbers.get(3);
        int e = numbers.get(4);
        String claim = "(x * (%d) + y * (%d) + (%d)) * (y * (%d) + x * (%d))".formatted(a, b, c, d, e)
                + " = x * x * (%d) + y * x * (%d) + y * y * (%d) + y * (%d) + x * (%d)"
                        .formatted(a * e, a * d + b * e + (isOff ? 1 : 0), b * d, c * d, c * e);
        assertThat(Statuses.last("theorem t(x: Int, y: Int): " + claim + " by smt")
                        .status())
                .isEqualTo(isOff ? Report.Status.REJECTED : Report.Status.PROVED);
    }
}
