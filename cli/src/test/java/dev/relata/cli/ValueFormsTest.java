package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** How tuples, options, functions, texts and maps come out. */
class ValueFormsTest {
    @Test
    void writesThemAsJsonInValuesAnswersAndCounterexamples() {
        Invocation run = Invocation.run("rel", """
                eval zip(take(2, [1, 2, 3]), drop(1, [4, 5, 6]))
                eval ([some(1), none], x -> x + 1, "</script>\\"\\n", map{(1, true): "a"})
                query p = (some(1), "a")
                theorem t(f: Nat -> Bool, p: (Bool, Bool)): f(0) = f(1) or p != (true, false) by auto
                """, "--json");

        assertThat(run.out().lines())
                .containsExactly(
                        "{\"line\":1,\"value\":[[1,5],[2,6]]}",
                        "{\"line\":2,\"value\":[[{\"some\":[1]},\"none\"],\"a -> a + 1\",\"</script>\\\"\\n\",[[[1,true],\"a\"]]]}",
                        "{\"line\":3,\"answer\":{\"p\":[{\"some\":[1]},\"a\"]}}",
                        "{\"line\":3,\"answers\":1,\"status\":\"complete\"}",
                        "{\"theorem\":\"t\",\"status\":\"refuted\",\"counterexample\":"
                                + "{\"f\":\"a -> if a = 0 then false else true\",\"p\":[true,false]}}");
    }

    @Test
    void aFunctionThatIsACounterexampleIsOneChainOfConditionsAndReadsBack() {
        String claim = "theorem t(f: Nat -> Nat): f(0) = f(1) or f(1) = f(2) or f(0) = f(2) by ";
        String found = Invocation.run("rel", claim + "auto").out();
        String function = found.substring("t: refuted by f: ".length());

        assertThat(function).matches("a -> (if a = \\d then \\d+ else ){2,}\\d+\n");
        assertThat(Invocation.run("rel", claim + "counterexample(f := " + function + ")")
                        .out())
                .isEqualTo(found);
    }

    @Test
    void oneOfAnythingIsSingular() {
        assertThat(Invocation.run("scm", "(defrel (r x) (== x 1)) (run* (q) (r q))", "--stats")
                        .err())
                .doesNotContainPattern("\\b1 (answers|steps|calls|successes)")
                .contains("1 call, 1 success");
    }
}
