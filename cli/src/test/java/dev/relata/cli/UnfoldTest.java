package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnfoldTest {
    private static final String DEFINITIONS = """
            op twice(Nat): Nat | twice(n) = n + n
            op grade(Nat): Nat | grade(n) = 1 when n < 10 | grade(n) = let m = n + 1 in m * m
            op loop(Nat): Nat | loop(n) = succ(loop(n))
            op days(t: Nat, g: Nat): Nat decreasing g - t | days(t, g) = if t >= g then 0 else 1 + days(2 * t + 1, g)
            op stuck(n: Nat): Nat decreasing n | stuck(n) = succ(stuck(n))
            theorem unfold(x: Nat): x + 0 = x by add.1
            """;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            twice(x) = x + x by unfold(twice, refl(_));                          proved;
            twice(twice(x)) = twice(0) by unfold(twice, ?h);                     incomplete; twice(x) + twice(x) = 0 + 0
            x < 10 implies grade(x) = 1 by assume(h, unfold(grade, refl(_)));    proved;
            grade(10) = (10 + 1) * (10 + 1) by unfold(grade, unfold(let, refl(_))); proved;
            x + succ(x) = succ(x + x) by unfold(+, refl(_));                     proved;
            map(succ, [x]) = [] by unfold(map, ?h);                              incomplete; must prove [
            5 + 0 = 5 by unfold;                                                 proved;
            grade(x) = 1 by unfold(grade, refl(_));                              rejected; grade.1 needs x < 10
            twice(x) = x by unfold(twice, refl(_));                              rejected; x + x = x is needed
            loop(x) = succ(loop(x)) by unfold(loop, simp);                       rejected; loop is not shown to terminate
            days(x, x) = 0 by unfold(days, smt);                                 proved;
            stuck(x) = succ(stuck(x)) by unfold(stuck, refl(_));                 rejected;
            0 + x = x by unfold(add, simp);                                      rejected; cases or induction
            twice(x) = x + x by unfold(twise, simp);                             rejected; did you mean twice?
            """)
    void opensADefinitionOnlyWhereItsEquationIsKnownToApply(String claim, String status, String reason) {
        Invocation run = Invocation.run("rel", DEFINITIONS + "theorem t(x: Nat): " + claim);

        assertThat(run.out()).as(run.err()).endsWith("\nt: " + status + "\n");
        assertThat(run.err()).contains(reason == null ? "" : reason);
    }
}
