package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which files {@code --facts} gives to which relation, and when they are read. */
class FactsOptionTest {
    private static final String RULES = """
            rel edge(Int, Int)
            rel broken(Int)
            rel path(Int, Int)
              | one: path(x, y) when edge(x, y)
              | more: path(x, z) when path(x, y) and edge(y, z)
            """;

    @TempDir
    Path folder;

    private String rules = "";

    @BeforeEach
    void writeFiles() throws IOException {
        rules = write("rules.rel", RULES);
        write("edge.facts", "1\t2\n2\t3\n");
        write("broken.csv", "no number");
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }

    private Invocation ask(String command, String expression) {
        return Invocation.of(command, expression, "--load", rules, "--facts", folder.toString());
    }

    private String refusalOf(String facts) {
        Invocation run = Invocation.of("query", "path(1, y)", "--load", rules, "--facts", facts);
        assertThat(run.status()).isEqualTo(2);
        return run.err();
    }

    @Test
    void everyCommandRunsOverTheRows() {
        assertThat(ask("query", "path(x, 3)").out().lines()).containsExactlyInAnyOrder("x: 1", "x: 2");
        assertThat(ask("eval", "let n = 1 in {y for path(n, y)}").out()).isEqualTo("{2, 3}\n");
        assertThat(ask("explain", "path(1, 2)").out()).isEqualTo("path(1, 2) by one\n  edge(1, 2) by fact\n");
        assertThat(ask("explain", "path(3, 1)").out()).contains("edge(3, 1)");
        assertThat(Invocation.withInput("path(2, y)\npath(1, 3)\n", "repl", rules, "--facts", folder.toString())
                        .out())
                .isEqualTo("y: 3\ntrue\n");
    }

    @Test
    void thePageShowsASearchOverTheRows() throws IOException {
        Path page = folder.resolve("page.html");
        Invocation run = Invocation.run(
                "rel",
                RULES + "query path(1, y) explain path(3, 1)",
                "--facts",
                folder.toString(),
                "--html",
                page.toString());

        assertThat(run.status()).isEqualTo(1);
        assertThat(Files.readString(page)).contains("y: 3", "edge(3, 1)");
    }

    @Test
    void statsShowEachRulesPlanAndRows() throws IOException {
        write(
                "edge.facts",
                IntStream.range(0, 200)
                        .mapToObj(i -> i + "\t" + (i + 1000) + "\n")
                        .collect(Collectors.joining()));

        assertThat(Invocation.run(
                                "rel",
                                RULES + "query n = size({(x, y) for path(x, y)})",
                                "--facts",
                                folder.toString(),
                                "--stats")
                        .err())
                .containsPattern("rule one: 200 rows in \\d+ ms: path\\(x, y\\) from .*edge\\(x, y\\)");
    }

    @Test
    void onlyTheFilesThatAQueryNeedsAreReadAndEachOnce() {
        Invocation run = Invocation.run(
                "rel", RULES + "query path(1, 3) query edge(2, y)", "--facts", folder.toString(), "--stats");

        assertThat(run.status()).isZero();
        assertThat(run.err()).containsOnlyOnce("read 2 rows of edge");
        assertThat(ask("query", "path(1, y) and not broken(y)").status()).isEqualTo(2);
    }

    @Test
    void filesForOneNameAreJoinedAndGoBeforeAFolder() throws IOException {
        Invocation run = Invocation.of(
                "eval",
                "{y for path(1, y)}",
                "--load",
                rules,
                "--facts",
                "edge=" + write("a.csv", "1,5"),
                "--facts",
                "edge=" + write("b.jsonl", "[5, 6]"),
                "--facts",
                folder.toString());

        assertThat(run.out()).isEqualTo("{5, 6}\n");
    }

    @Test
    void aRelationWithoutAFileIsBadInputWhenItIsNeeded() throws IOException {
        Files.move(folder.resolve("edge.facts"), folder.resolve("edges.facts"));

        assertThat(refusalOf(folder.toString()))
                .contains("rules.rel:1:5", "--facts edge=FILE", "there is a file for edges");
        assertThat(Invocation.of("eval", "1 + 1", "--load", rules).out()).isEqualTo("2\n");
    }

    @Test
    void aWrongNameOrFileIsRefused() throws IOException {
        String edges = folder.resolve("edge.facts").toString();

        assertThat(refusalOf("egde=" + edges)).contains("there is no relation egde; did you mean edge?");
        assertThat(refusalOf("link=" + edges)).contains("rows can be given to edge, broken");
        assertThat(refusalOf("path=" + edges)).contains("path has rules");
        assertThat(refusalOf("edge=")).contains("NAME=FILE");
        assertThat(refusalOf("edge=" + folder)).contains("this is a folder");
        assertThat(refusalOf("edge=" + edges + "x")).contains("no such file");
        assertThat(refusalOf("edge=" + write("edge.xlsx", ""))).contains(".csv, .tsv, .facts or .jsonl");
        write("edge.csv", "");
        assertThat(refusalOf(folder.toString())).contains("choose with --facts edge=FILE");
    }

    @Test
    void aNameMayBeDeclaredByAnyFileOfARun() throws IOException {
        String first = write("first.rel", "eval 1");
        String edges = folder.resolve("edge.facts").toString();

        assertThat(Invocation.of("run", first, rules, "--facts", edges).status())
                .isZero();
        assertThat(Invocation.of("run", first, first, "--facts", edges).err()).contains("there is no relation edge");
    }

    @Test
    void readingObeysTheTimeoutButCountsNoSteps() throws IOException {
        write("edge.facts", "1\t2\n".repeat(5000));
        Invocation late = Invocation.run(
                "rel", RULES + "query edge(x, y)", "--facts", folder.toString(), "--timeout", "0", "--json");

        assertThat(late.status()).isEqualTo(3);
        assertThat(late.out()).isEqualTo("{\"line\":6,\"answers\":0,\"status\":\"time\"}\n");
        assertThat(late.err()).contains("out of time while reading");
        assertThat(Invocation.run("rel", RULES + "query edge(x, y)", "--facts", folder.toString(), "--steps", "1000")
                        .status())
                .isZero();
    }
}
