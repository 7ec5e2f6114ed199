package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RandomOptionTest {
    private static final String EVEN = """
            rel even(Nat) | even_zero: even(0) | even_step: even(n + 2) when even(n)
            """;

    @Test
    void aFiniteQueryGivesAllItsAnswersInTheSeedsOrder() {
        Invocation first = Invocation.of("query", "x + y = 5", "--search", "random", "--seed", "7");

        assertThat(first.out().lines()).hasSize(6).doesNotHaveDuplicates();
        assertThat(first.err()).contains("6 answers, search complete");
        assertThat(Invocation.of("query", "x + y = 5", "--search", "random", "--seed", "7", "--stats")
                        .out())
                .isEqualTo(first.out());
        assertThat(Invocation.of("query", "x + y = 5", "--search", "random", "--seed", "8")
                        .out())
                .isNotEqualTo(first.out());
    }

    @Test
    void statsShowTheSpreadAndAMisspeltWeightIsPointedOut() {
        Invocation run = Invocation.run(
                "rel",
                EVEN + "query even(n)",
                "--search",
                "random",
                "--size",
                "12",
                "--stats",
                "--weight",
                "even_stop=2");

        assertThat(run.err())
                .contains(
                        "6 answers up to size 12",
                        "1 shape, median size 5",
                        "sizes: 1-2 (1), 3-4 (1)",
                        "rules: even_step (")
                .contains("did you mean even_step?");
    }

    @Test
    void eachAnswerIsExplainedOnce() {
        Invocation run = Invocation.run("rel", EVEN + "explain even(n)", "--search", "random", "--size", "6");

        assertThat(run.out().lines().filter(line -> line.startsWith("even(")))
                .containsExactlyInAnyOrder("even(0) by even_zero", "even(2) by even_step", "even(4) by even_step");
    }

    @Test
    void aBadWeightOrSeedIsRefused() {
        assertThat(Invocation.of("query", "x = 1", "--weight", "a=2").err()).contains("add --search random");
        for (String weight : new String[] {"a", "=2", "a=0", "a=-1", "a=1e9"}) {
            Invocation run = Invocation.of("query", "x = 1", "--search", "random", "--weight", weight);
            assertThat(run.status()).isEqualTo(2);
            assertThat(run.err()).contains("--weight takes a name and a number above 0");
        }
        assertThat(Invocation.of("query", "x = 1", "--seed", "x").status()).isEqualTo(2);
    }

    @Test
    void aSchemeRunDrawsUpToTheSize() {
        Invocation run = Invocation.run(
                "scm",
                "(run* (q) (conde ((== q 1)) ((== q '(1 2 3))) ((== q 2))))",
                "--search",
                "random",
                "--size",
                "4");

        assertThat(run.out().strip()).isIn("(1 2)", "(2 1)");
        assertThat(run.err()).contains("2 answers up to size 4");
    }
}
