package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplainCommandTest {
    private static final String RULES = """
            rel even(Nat) | zero: even(0) | step: even(n + 2) when even(n)
            rel link(String, String) | ab: link("a", "b") | bc: link("b", "<c>")
            rel last(String) | sink: last(y) when link(_, y) and not link(y, _)
            rel full(Nat) | leaf: full(0) | fork: full(n) when n > 0 and full(n - 1) and full(n - 1)
            rel hub(String) | busy: hub(x) when size({y for link(x, y)}) > 1
            rel starts(List<Nat>, Nat) | only: starts([n | _], n)
            rel endless(Nat) | endless(n) when endless(n + 1)
            rel share(Nat, Nat) | equal: share(n, 12 / n)
            """;

    @TempDir
    Path folder;

    private Invocation explain(String condition, String... options) {
        return Invocation.withInput(
                RULES,
                Stream.concat(Stream.of("explain", condition, "--load", "-"), Stream.of(options))
                        .toArray(String[]::new));
    }

    private String page(String condition) throws IOException {
        Path file = folder.resolve("out.html");
        explain(condition, "--html", file.toString());
        return Files.readString(file);
    }

    @Test
    void eachAnswerHasADerivationForEachCall() {
        Invocation run = explain("link(x, \"b\") and even(2)");

        assertThat(run.out()).isEqualTo("link(\"a\", \"b\") by ab\neven(2) by step\n  even(0) by zero\n");
        assertThat(run.err()).endsWith("1 answer, search complete\n");
        assertThat(explain("link(x, y)", "--limit", "1").out()).hasLineCount(1);
        assertThat(run.status()).isZero();
        assertThat(explain("x + 1 = 3").out()).isEqualTo("x: 2\n");
    }

    @Test
    void noAnswerIsExplainedWithTheStatusOne() {
        Invocation run = explain("even(3)");

        assertThat(run.out()).isEqualTo("""
                even(3) fails
                  step needs even(1): no rule fits
                    zero gives even(0)
                    step gives even(n + 2)
                """);
        assertThat(run.status()).isOne();
        assertThat(explain("x < 0").out()).isEqualTo("x < 0 fails: no values make it true\n");
        assertThat(explain("link(x, y) and y = x").out()).startsWith("link(x, y) and y = x fails\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{(x, y) for link(x, y)} = {}",
                "sum(bag{size(x) * 2 for link(x, _)}) = 5",
                "min({size(x) for link(x, y) and not link(y, _)}) = 2",
                "contains({x for link(x, _) or link(_, x)}, \"z\")",
                "size({x for link(x, _) and size({y for link(x, y)}) > 1}) = 1",
                "link(x, _) and not link(x, _)",
                "link(x, y) and not (exists(next: String): link(x, next))"
            })
    void boundVariablesKeepTheirNames(String condition) {
        assertThat(explain(condition).out()).startsWith(condition + " fails").doesNotContain("_v1");
    }

    @Test
    void aNameThatTwoBindersShareHidesNoVariable() {
        assertThat(explain("(exists(y: String): link(x, y)) and (exists(x: String): link(y, x)) and x = \"z\"")
                        .out())
                .startsWith("(exists(y: String): link(x, y)) and (exists(y2: String): link(y, y2)) and");
    }

    @Test
    void theReplExplainsAConditionThatStartsWithASet() {
        String typed = "rel one(Nat) | one(1)\n\nexplain {x for one(x)} = {}\n";

        assertThat(Invocation.withInput(typed, "repl").out()).contains("{x for one(x)} is {1}");
    }

    @Test
    void theReplListsARuleAsItWasWritten() {
        String rule = "all: total(sum(bag{n for pair(_, n)})) when pair(_, _) and not pair(_, 0)";
        String typed = "rel pair(Nat, Nat) | pair(1, 2)\n\nrel total(Nat) | " + rule + "\n\n:axioms total\n";

        assertThat(Invocation.withInput(typed, "repl").out()).contains(rule);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{x | link(x, _)} = {}", "[x for link(x, _)] = []", "size(x for link(x, _)) = 0"})
    void aComprehensionOfAnotherLanguageIsToldTheForm(String condition) {
        assertThat(explain(condition).err()).contains("a comprehension is written {x for CONDITION}");
    }

    @Test
    void expressionsAreShownAsTheyWereWrittenAndWithTheirValues() {
        assertThat(explain("hub(\"a\")").out()).contains("busy needs size({y for link(\"a\", y)}) > 1: 1 > 1 is false");
        assertThat(explain("share(4, 5)").out()).contains("equal needs 12 / 4 = 5: 12 / 4 is 3");
        assertThat(explain("share(0, n)").out()).contains("12 / 0 is undefined");
    }

    @Test
    void runningOutIsUnknownAndExplainsNothing() {
        for (Invocation run :
                new Invocation[] {explain("endless(0)", "--steps", "2000"), explain("even(n) and n > 8", "--size", "3")
                }) {
            assertThat(run.out()).isEmpty();
            assertThat(run.status()).as(run.err()).isEqualTo(3);
        }
    }

    @Test
    void whatTheEngineRefusesIsAnErrorAtItsStatementAndTheFileGoesOn() {
        String tooWide = "(even(0) or even(2)) and ".repeat(11) + "even(4)";
        Invocation run = Invocation.run("rel", RULES + "explain " + tooWide + "\nexplain even(0)");

        assertThat(run.err()).contains(":9:1: error: a goal has more than 1024 combinations");
        assertThat(run.out()).isEqualTo("even(0) by zero\n");
        assertThat(run.status()).isEqualTo(2);
        assertThat(explain(tooWide).err()).startsWith("query:1:1: error: a goal has more");
    }

    @Test
    void sharedStepsAreWrittenOnce() throws IOException {
        assertThat(explain("full(70)").out()).hasLineCount(141);
        assertThat(page("full(70)"))
                .contains("drawn elsewhere", "not drawn", "<summary>")
                .hasSizeLessThan(40_000);
        assertThat(explain("full(1) and full(0)", "--json").out()).isEqualTo("""
                {"answer":true,"steps":[{"relation":"full","arguments":[0],"rule":"leaf","premises":[]},\
                {"relation":"full","arguments":[1],"rule":"fork","premises":[0,0]}],"derivations":[1,0]}
                """);
    }

    @Test
    void aDeepDerivationNeedsNoStack() {
        assertThat(explain("even(40000)", "--json").out()).hasLineCount(1).endsWith("\"derivations\":[20000]}\n");
    }

    @Test
    void aFailureAsJsonRefersToItsPartsByTheirPlaces() {
        assertThat(Invocation.run("rel", RULES + "explain last(\"b\")", "--json")
                        .out())
                .isEqualTo("""
                        {"line":9,"steps":[{"relation":"link","arguments":["b","<c>"],"rule":"bc","premises":[]}],"failures":[\
                        {"text":"last(\\"b\\")","reason":"premises","relation":"last","arguments":["b"],\
                        "attempts":[{"rule":"sink","met":[{"relation":"link","arguments":["a","b"]}],"failure":1}]},\
                        {"text":"not link(\\"b\\", _)","reason":"blocked","derivations":[0]}],"cause":1}
                        {"line":9,"answers":0,"status":"complete"}
                        """);
        assertThat(explain("starts([1 | xs], 2)", "--json").out())
                .contains(
                        "\"instead\":{\"relation\":\"starts\",\"arguments\":[{\"cons\":[1,{\"unknown\":\"xs\"}]},1]}");
        assertThat(explain("share(4, 5)", "--json").out())
                .contains("\"reason\":\"other_value\",\"expression\":\"12 / 4\",\"value\":3");
    }

    @Test
    void thePageDrawsPremisesOverABarAndMarksTheCause() throws IOException {
        assertThat(page("even(2)"))
                .containsSubsequence(
                        "rel even(Nat)",
                        "<div class=conclusion><code>even(0)</code></div><i>zero</i>",
                        "<div class=conclusion><code>even(2)</code></div><i>step</i>");
        assertThat(page("last(\"b\")"))
                .containsSubsequence(
                        "<div class=met>", "dead-end cause", "<i>bc</i>", "<mark><code>not link(", "<i>sink</i>")
                .doesNotContain("<c>");
        assertThat(page("even(301)")).contains("steps</small>", "<mark><code>even(1)</code></mark>");
        assertThat(page("even(1) or last(\"a\")")).contains("<summary>1 other way to ");
    }

    @Test
    void theReplTakesRulesOnSeveralLinesAndExplains() {
        Invocation run = Invocation.withInput("""
                rel small(Nat)
                  | one: small(1)

                | two: small(2) when small(1)
                explain small(2)
                explain small(3)
                :axioms small
                explain + 1 = 2
                """, "repl");

        assertThat(run.out()).as(run.err()).isEqualTo("""
                small(2) by two
                  small(1) by one
                small(3) fails: no rule fits
                  one gives small(1)
                  two gives small(2)
                one: small(1)
                two: small(2) when small(1)
                explain: 1
                """);
    }

    @Test
    void savingKeepsTheRulesOfAReplacedRelationApart() throws IOException {
        Path file = folder.resolve("saved.rel");
        Invocation run = Invocation.withInput("""
                rel r(Nat) | base: r(1)
                rel s(Nat) | same: s(n) when r(n)
                rel r(Nat) | base: r(2)
                explain r(2)
                :save %s
                """.formatted(file), "repl");

        assertThat(Files.readString(file)).doesNotContain("explain");
        assertThat(Invocation.of("explain", "s(1) and r(2)", "--load", file.toString())
                        .out())
                .as(run.err())
                .isEqualTo("s(1) by same\n  r_1(1) by base_1\nr(2) by base\n");
    }
}
