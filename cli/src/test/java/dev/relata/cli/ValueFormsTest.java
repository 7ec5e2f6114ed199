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
                                + "{\"f\":\"a -> if a = 0 then false else true\",\"p\":[true,false]},\"validCases\":4}");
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
    void aCounterexampleDoesNotTellTwoWaysOfWritingAFunctionApart() {
        Invocation run = Invocation.run("rel", """
                theorem direct(f: (Nat -> Nat) -> Nat, g: Nat -> Nat): f(g) = f(x -> g(x)) by auto
                theorem held(f: List<Nat -> Nat> -> Nat, g: Nat -> Nat): f([g]) = f([x -> g(x)]) by auto
                theorem wrong(f: (Nat -> Nat) -> Bool): f(succ) by auto
                """, "--timeout-each", "1");

        assertThat(run.out().lines())
                .hasSize(3)
                .filteredOn(line -> line.contains("refuted"))
                .containsExactly("wrong: refuted by f: _ -> false");
    }

    @Test
    void aQuantifierPrintsTheSortThatItRangesOver() {
        String claim = "forall(a: List<A>): exists(b: B): map(f, a) = [b]";

        assertThat(Invocation.run("rel", "theorem t(f: A -> B): " + claim + " by ?h")
                        .err())
                .containsPattern("forall\\(\\w: List<A>\\): exists\\(\\w: B\\)");
    }

    @Test
    void functionsDifferToTheSolverEvenIfTheirOperationsNamesHaveOneHashCode() {
        assertThat(Invocation.run("rel", """
                        op Aa(Nat): Nat | Aa(x) = 0
                        op BB(Nat): Nat | BB(x) = 1
                        theorem t(xs: List<Nat>):
                          map(Aa, xs) = map(BB, xs) implies size(map(Aa, xs)) = size(map(BB, xs)) by smt
                        """).out()).isEqualTo("t: proved\n");
    }

    @Test
    void congruenceTakesEveryStockOperationAndTuples() {
        assertThat(Invocation.run("rel", """
                        theorem a(f: Nat -> Nat, x: Nat): map(f, [x + 0]) = map(f, [x]) by cong(map, refl(_), simp)
                        theorem b(x: Nat): some(x + 0) = some(x) by cong(some, add.1)
                        theorem c(x: Nat): size(map{x + 0: 1}) = size(map{x: 1}) by cong(size, simp)
                        theorem d(x: Nat): (x + 0, 1) = (x, 1) by cong(tuple, add.1, refl(_))
                        """).out().lines())
                .containsExactly("a: proved", "b: proved", "c: proved", "d: proved");
    }

    @Test
    void theEquationsOfEveryStockOperationCanBeCited() {
        assertThat(Invocation.run("rel", """
                        theorem a(f: Nat -> Nat): map(f, []) = [] by map.1
                        theorem b(m: Map<Nat, Nat>): put(m, 0, 1) = Map.cons(0, 1, m) by put.1
                        theorem c(xs: List<Nat>): size(String.of(xs)) = size(xs) by size.1
                        """).out().lines()).containsExactly("a: proved", "b: proved", "c: proved");
    }

    @Test
    void oneOfAnythingIsSingular() {
        assertThat(Invocation.run("scm", "(defrel (r x) (== x 1)) (run* (q) (r q))", "--stats")
                        .err())
                .doesNotContainPattern("\\b1 (answers|steps|calls|successes)")
                .contains("1 call, 1 success");
    }
}
