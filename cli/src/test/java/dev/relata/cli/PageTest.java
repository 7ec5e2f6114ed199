package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.Options;
import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PageTest {
    @TempDir
    Path folder;

    private String page(String format, String text) throws IOException {
        Path file = folder.resolve("out.html");
        Invocation.run(format, text, "--html", file.toString());
        return Files.readString(file);
    }

    @Test
    void marksEachStatusTheFailingStepAndTheHoles() throws IOException {
        String html = page("rel", """
                theorem good(x: Nat): 0 + x = x by induction x { zero: simp, succ(n): simp }
                theorem bad(x: Nat): 0 + x = x by induction x { zero: add.1, succ(n): sym(add.1) }
                theorem open(x: Nat): 0 * x = 0 by induction x { zero: ?base }
                theorem wrong(xs: List<Nat>): reverse(xs) = xs by auto
                """);

        assertThat(html)
                .contains(
                        "1 proved, 1 rejected, 1 incomplete, 1 refuted",
                        "<summary><code>induction x</code>",
                        "<td>[0, 1]</td>")
                .containsOnlyOnce("<li class=failed><code>add.1</code>")
                .contains("<li class=hole><b>zero:</b> <code>?base</code>", "<li class=hole><b>succ(n):</b>")
                .doesNotContain("<script", "href=", "src=", "url(");
    }

    @Test
    void showsTheStepsForQuantifiersAndKeepsTextsAsText() throws IOException {
        String html = page("rel", """
                op same(T): T | same(x) = x
                theorem a: forall(n: Nat): exists(k: Nat): same(k) = n by fix(x, witness(x, unfold(same, refl(_))))
                theorem b: exists(s: String): s = "</script>" by witness("</script>", ?rest)
                theorem c(f: Nat -> Bool): f(0) = f(1) by auto
                eval map{(1, true): some("<b>\\"")}
                query append(s, "<i>") = "<u><i>"
                """);

        assertThat(html)
                .contains(
                        "<code>fix(x, …)</code>",
                        "<code>unfold(same, …)</code>",
                        "<code>witness(&#34;&#60;/script&#62;&#34;, …)</code>",
                        "<td>a -&#62; if a = 0 then false else true</td>",
                        "<pre>map{(1, true): some(&#34;&#60;b&#62;\\&#34;&#34;)}</pre>",
                        "<td>&#34;&#60;u&#62;&#34;</td>")
                .doesNotContain("</script", "<i>", "<u>");
    }

    @Test
    void showsTheGoalAndTheNewHypothesesAtEveryStep() throws IOException {
        String html = page("rel", """
                theorem t(x: Nat): 0 + x = x by induction x { zero: add.1, succ(n): trans(add.2, cong(succ, ih)) }
                theorem u(x: Nat): 0 * x = 0 by auto
                """);

        assertThat(html.replace("<span class=goal>", "[").replace("</span>", "]"))
                .containsSubsequence(
                        "<code>induction x</code>[⊢ 0 + x = x]",
                        "<code>add.1</code>[⊢ 0 + 0 = 0]",
                        "[ih: 0 + n = n][⊢ 0 + succ(n) = succ(n)]",
                        "<code>add.2</code>[⊢ 0 + succ(n) = succ(0 + n)]",
                        "<code>ih</code>[⊢ 0 + n = n]",
                        "</code>[⊢ 0 * x = 0]");
    }

    @Test
    void showsTheDefinitionsOfEachFileOnceWithTheirComments() throws IOException {
        Files.writeString(folder.resolve("base.rel"), "data Bit = on | off");
        Path main = Files.writeString(folder.resolve("main.rel"), """
                import "base.rel"
                # Not about what follows.

                # The <b>other</b> bit.
                op flip(Bit): Bit
                  | flip(on) = off
                  | flip(data) = on   # any other
                eval flip(on) # not a definition
                axiom twice(b: Bit): flip(flip(b)) = b
                """);
        Path file = folder.resolve("out.html");
        Invocation.of("run", main.toString(), main.toString(), "--html", file.toString());

        assertThat(Files.readString(file))
                .containsOnlyOnce("<pre>data Bit = on | off</pre>")
                .containsOnlyOnce("""
                        <pre>import &#34;base.rel&#34;

                        # The &#60;b&#62;other&#60;/b&#62; bit.
                        op flip(Bit): Bit
                          | flip(on) = off
                          | flip(data) = on   # any other

                        axiom twice(b: Bit): flip(flip(b)) = b</pre>""");
    }

    @Test
    void showsAQuerysAnswersAndItsSearch() throws IOException {
        String html = page("rel", "query append(xs, ys) = [7]");

        assertThat(html)
                .contains(
                        "2 answers, search complete",
                        "<td>[]</td><td>[7]</td>",
                        "<summary><code>xs: _, ys: _</code></summary>");
        assertThat(html).contains("<code>xs: [7], ys: []</code><span class=answer>");
    }

    @Test
    void showsTheResultsOfEveryFileInOrderWhateverItsFormat() throws IOException {
        Path script = Files.writeString(folder.resolve("a.smt2"), "(echo \"first\")");
        Path theory = Files.writeString(folder.resolve("b.rel"), "eval 6 * 7");
        Path clauses = Files.writeString(folder.resolve("c.cnf"), "p cnf 1 2\n1 0\n-1 0\n");
        Path file = folder.resolve("out.html");

        Invocation.of("run", script.toString(), theory.toString(), clauses.toString(), "--html", file.toString());

        assertThat(Files.readString(file))
                .containsSubsequence("first", "<pre>42</pre>", "s UNSATISFIABLE")
                .doesNotContain("42\n");
    }

    @Test
    void usersTextStaysText() throws IOException {
        assertThat(page("rel", "theorem t(x: Nat): x < 1 by sorry(\"<script>&\"\"\")"))
                .contains("&#60;script&#62;&#38;&#34;")
                .doesNotContain("<script");
        assertThat(page("smt2", "(echo \"</pre><img>\") (assert |<b>|)"))
                .contains("&#60;/pre&#62;")
                .doesNotContain("<img", "<b>");
        assertThat(Invocation.run("smt2", "(echo \"a\\\"\"\n\")", "--json").out())
                .isEqualTo("{\"response\":\"\\\"a\\\\\\\"\\\"\\n\\\"\"}\n");
    }

    @Test
    void neverReplacesAnInput() throws IOException {
        Path input = Files.writeString(folder.resolve("in.rel"), "eval 1");

        Invocation run = Invocation.of("run", input.toString(), "--html", input.toString());

        assertThat(run.status()).isEqualTo(2);
        assertThat(input).hasContent("eval 1");
        assertThat(folder.toFile().list()).containsExactly("in.rel");
    }

    @ParameterizedTest
    @CsvSource({",xterm,true", "'',xterm,true", "1,xterm,false", ",dumb,false"})
    void colourFollowsNoColor(@Nullable String noColour, String terminal, boolean isColoured) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        InputStream in = new ByteArrayInputStream("theorem t: true by simp".getBytes(StandardCharsets.UTF_8));

        Main.run(
                new String[] {"run", "-", "--format", "rel"},
                in,
                out,
                out,
                new Surroundings("12", Surroundings.allowsColour(noColour, terminal), false));

        assertThat(out.toString(StandardCharsets.UTF_8))
                .isEqualTo(isColoured ? "t: \u001B[32mproved\u001B[0m\n" : "t: proved\n");
    }

    @Test
    void everyCommandSpeaksJson() {
        assertThat(Invocation.of("--version", "--json").out()).startsWith("{\"version\":\"relata ");
        assertThat(Invocation.of("--help", "--json").out())
                .startsWith("{\"help\":\"Usage")
                .hasLineCount(1);
        assertThat(Invocation.withInput("x + 1 = 2\n", "repl", "--json").out()).isEqualTo("{\"x\":1}\n");
        assertThat(Invocation.withInput(":type 1\n", "repl", "--json").out()).isEqualTo("{\"text\":\"Nat\"}\n");
        assertThat(Invocation.run("smt2", "(prove false)", "--json").out())
                .isEqualTo("{\"status\":\"refuted\",\"counterexample\":[],\"validCases\":1}\n");
    }

    @Test
    void eachResultOfAFileSaysWhatItIs() {
        String file = """
                eval 1 / 0 eval 2
                query x < 1 query 1 = 2 query x > 0 limit 0
                axiom a: 1 = 1 theorem t: 1 = 1 by a theorem u(n: Nat): n != 7 by auto
                """;

        assertThat(Invocation.run("rel", file, "--json").out()).isEqualTo("""
                {"line":1,"status":"undefined"}
                {"line":1,"value":2}
                {"line":2,"answer":{"x":0}}
                {"line":2,"answers":1,"status":"complete"}
                {"line":2,"answers":0,"status":"complete"}
                {"line":2,"answers":0,"status":"limit"}
                {"theorem":"t","status":"proved","assumptions":["a"]}
                {"theorem":"u","status":"refuted","counterexample":{"n":7},"validCases":8}
                """);
    }

    @Test
    void aBadOutputPathIsRefusedBeforeTheWork() {
        Invocation run = Invocation.of(
                "eval", "1", "--html", folder.resolve("no/page.html").toString());

        assertThat(run.out()).isEmpty();
        assertThat(run.err()).contains("there is no such folder");
        assertThat(Invocation.of("eval", "1", "--proof", folder.resolve("p").toString())
                        .err())
                .startsWith("there is no proof to write");
    }

    @Test
    void shellCompletionKnowsEveryOption() {
        assertThat(Path.of("src/dist/completion/relata.bash"))
                .content()
                .contains(Stream.of(Options.Option.values())
                        .map(option -> option.flag)
                        .collect(Collectors.joining(" ")));
    }
}
