package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandLineTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            qeury,x                      ; did you mean query?
            query,x,=,1                  ; put it in quotes
            query,x = 1,--limt,3         ; did you mean --limit?
            query,x = 1,--limit,many     ; --limit takes a whole number
            query,x = 1,--limit          ; --limit
            query,x = 1,--timeout,-1     ; --timeout takes seconds
            query,x = 1,--search,breadth ; interleaving, depth-first, deepening or random
            run,pom.xml                  ; give --format
            run,src                      ; a folder
            eval,x + 1                   ; only a query can solve for it
            query,1 + 1                  ; a query is a condition
            """)
    void badUsageIsExitTwoWithTheCause(String arguments, String cause) {
        Invocation run = Invocation.of(arguments.split(",", -1));
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains(cause);
    }

    @Test
    void anErrorShowsItsLineAndACaret() {
        assertThat(Invocation.run("rel", "eval 1\n\teval 2 + true").err())
                .startsWith("standard input:2:9: error: + cannot take (Nat, Bool)")
                .endsWith("\n  \teval 2 + true\n  \t       ^\n");
    }

    @Test
    void optionsGoAnywhereAndAnExpressionMayStartWithAMinus() {
        assertThat(Invocation.of("--limit=1", "query", "-h + 1 = 0", "--json").out())
                .isEqualTo("{\"h\":1}\n");
        assertThat(Invocation.of("--help").out()).contains("relata query EXPR", "--timeout");
    }

    @Test
    void saysHowEachQueryEnded() {
        assertThat(Invocation.of("query", "1 = 2"))
                .isEqualTo(new Invocation(1, "false\n", "0 answers, search complete\n"));
        assertThat(Invocation.of("query", "x > 5", "--size", "3"))
                .isEqualTo(new Invocation(3, "", "0 answers up to size 3\n"));
        assertThat(Invocation.of("query", "x > 5", "--limit", "1"))
                .isEqualTo(new Invocation(0, "x: 6\n", "1 answer, stopped at the limit\n"));
        assertThat(Invocation.of("query", "x > 5", "--steps", "50"))
                .matches(run -> run.status() == 3
                        && run.out().startsWith("x: 6\n")
                        && run.err().endsWith("out of steps\n"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"--search=depth-first", "--search=deepening", "--threads=3"})
    void everyStrategyGivesTheSameAnswers(String option) {
        String query = "append(xs, ys) = [1, 2, 3] and x * y = size(xs) + 11";
        assertThat(Invocation.of("query", query, option).out().lines())
                .containsExactlyInAnyOrderElementsOf(
                        Invocation.of("query", query).out().lines().toList());
    }

    @Test
    void jsonCoversEveryKindOfValue() {
        assertThat(Invocation.run(
                                "rel",
                                "data T = größe | t(Int, Bool, Set<Nat>, Sequence<T>) eval t(-1, true, {2, 1}, seq[größe])",
                                "--json")
                        .out())
                .isEqualTo("{\"line\":1,\"value\":{\"t\":[-1,true,[1,2],[\"größe\"]]}}\n");
        assertThat(Invocation.of("eval", "(\"a\\n\", map{2: some(1), 1: none}, map{}, x -> x + 1)", "--json")
                        .out())
                .isEqualTo("[\"a\\n\",[[1,\"none\"],[2,{\"some\":[1]}]],[],\"a -> a + 1\"]\n");
        assertThat(Invocation.run("scm", "(run* (q) (== q \"a\"))", "--json").out())
                .isEqualTo("[\"\\\"a\\\"\"]\n");
    }

    @Test
    void tracesAndStatisticsGoToStandardError() {
        Invocation run = Invocation.of("eval", "size([7])", "--trace", "--stats");
        assertThat(run.out()).isEqualTo("1\n");
        assertThat(run.err()).startsWith("size([7]) = succ(size([]))  by size.2\nsize([]) = 0  by size.1\n3 steps in ");
    }

    @Test
    void aFileGoesOnAfterAStatementWithoutAValue() {
        Invocation run = Invocation.run("rel", "eval 1 / 0 eval 2 query x < 9 limit 1");
        assertThat(run.out()).isEqualTo("2\nx: 0\n");
        assertThat(run.err()).startsWith("standard input:1:1: undefined");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void aClosedPipeEndsTheRunQuietly() {
        ByteArrayOutputStream err = new ByteArrayOutputStream();
        OutputStream closed = new OutputStream() {
            @Override
            public void write(int unused) throws IOException {
                throw new IOException("Broken pipe");
            }
        };
        assertThat(Main.run(
                        new String[] {"query", "x > 0"},
                        InputStream.nullInputStream(),
                        closed,
                        err,
                        Surroundings.PLAIN))
                .isZero();
        assertThat(err.size()).isZero();
    }

    @Test
    void errorsComeInTheOrderOfTheText() {
        assertThat(Invocation.run("rel", "op f(Nat): Nat | f(x) = y\ndata D = d(Missing)")
                        .err())
                .containsSubsequence(":1:", ":2:");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "->", quoteCharacter = '`', textBlock = """
            eval 1 // one -> a comment starts with #
            eval length([1]) -> did you mean size?
            theorem t(x: Nat): 0 + x = x by induction x -> expected the cases in braces
            data C = red | green op n(List<C>): Nat | n([red]) = 0 | n([gren]) = 1 | n(_) = 2 -> gren is a variable here, and matches anything; did you mean green?
            theorem t(xs: List<T>): append(xs, []) = xs by induction xs { []: simp, [y | ys]: ?step } -> ih: append(ys, []) = ys
            theorem t(x: Int): x mod 0 = x by trans(mod.1, smt) -> error
            """)
    void aNewcomersSlipGetsAHint(String file, String hint) {
        assertThat(Invocation.run("rel", file).err()).contains(hint);
    }

    @Test
    void aCommandThatIsNearlyRightGetsAHint() {

        assertThat(Invocation.of("trees.rel").err()).contains("did you mean run trees.rel?");
    }
}
