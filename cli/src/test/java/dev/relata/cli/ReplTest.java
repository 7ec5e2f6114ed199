package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.Console;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Surroundings;
import dev.relata.cli.repl.Dialogue;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ReplTest {
    private static Invocation dialogue(String... lines) {
        return Invocation.withInput(String.join("\n", lines) + "\n", "repl");
    }

    @Test
    void givesAnswersTenAtATime() {
        Invocation run = dialogue("x + y = 14", "1 + 1", "", "", "x < 0");

        assertThat(run.out().lines()).hasSize(16).containsSequence("x: 9, y: 5", "2", "x: 10, y: 4");
        assertThat(run.err().lines())
                .containsExactly(
                        "10 answers so far; press Enter for more",
                        "15 answers, search complete",
                        "0 answers, search complete");
    }

    @Test
    void readsDefinitionsOverSeveralLinesAndSurvivesErrors() {
        Invocation run = dialogue(
                "op twice(Nat): Nat",
                "  | twice(0) = 0",
                "  | twice(succ(n)) = 2 + twice(n)",
                "",
                "twice(",
                "4) +",
                "1",
                "twise(1)",
                ":tipe",
                ":type [twice(n)]",
                ":type twice",
                ":axioms twice",
                ":quit",
                "7");

        assertThat(run.out().lines())
                .containsExactly(
                        "9",
                        "List<Nat>, for n: Nat",
                        "twice(Nat): Nat",
                        "twice.1: twice(0) = 0",
                        "twice.2: twice(succ(n)) = 2 + twice(n)");
        assertThat(run.err()).contains("did you mean twice?", "did you mean :type?");
        assertThat(run.status()).isZero();
    }

    @Test
    void buildsAProofStepByStep() {
        Invocation run = dialogue(
                "axiom odd: 1 = 1",
                "theorem zero_plus(x: Nat): 0 + x = x",
                "cases x",
                ":undo",
                "induction x",
                ":hole 2",
                "refl(_)",
                "trans(add.2, ?rest)",
                "cong(succ, ih)",
                "add.1",
                "theorem again: 0 + 5 = 5 by zero_plus",
                ":axioms",
                ":axioms again");

        assertThat(run.out())
                .contains(
                        "hole 2 of 2 (succ(n)) must prove 0 + succ(n) = succ(n)",
                        "ih: 0 + n = n",
                        "must prove succ(0 + n) = succ(n)")
                .endsWith("""
                        theorem zero_plus(x: Nat): 0 + x = x
                          by induction x {
                            zero: add.1,
                            succ(n): trans(add.2, cong(succ, ih))
                          }
                        zero_plus: proved
                        again: proved
                        odd: 1 = 1
                        none
                        """);
        assertThat(run.err()).contains("refl proves");
    }

    @Test
    void reloadsAFileAndKeepsWhatWasTyped(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("my file.rel"), "op size: Nat | size = 1");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Console console = new Console(out, OutputStream.nullOutputStream(), Surroundings.PLAIN);
        Dialogue dialogue = new Dialogue(Options.parse(new String[0]), console);

        List.of(":load " + file, "op more: Nat | more = size + 1", "more").forEach(dialogue::take);
        Files.writeString(file, "op size: Nat | size = 5");
        List.of(":reload", "more").forEach(dialogue::take);
        Files.writeString(file, "op size: Nat | size = ");
        List.of(":reload", "more").forEach(dialogue::take);

        assertThat(out.toString(StandardCharsets.UTF_8).lines()).containsExactly("2", "6", "6");
        assertThat(dialogue.completions(":load " + folder + "/m", folder + "/m"))
                .containsExactly(file.toString());
    }

    @Test
    void reloadingLeavesOutWhatWasTypedAndNoLongerFits(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("d.rel"), "op one: Nat | one = 1");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Dialogue dialogue = new Dialogue(Options.parse(new String[0]), new Console(out, out, Surroundings.PLAIN));

        List.of(":load " + file, "op two: Nat | two = one + one").forEach(dialogue::take);
        Files.writeString(file, "op unit: Nat | unit = 7");
        List.of(":reload", "unit").forEach(dialogue::take);

        assertThat(out.toString(StandardCharsets.UTF_8))
                .endsWith("this is left out: op two: Nat | two = one + one\n7\n");
    }

    @Test
    void reloadsAProofThatAutoFoundForAnEarlierTheory(@TempDir Path folder) throws IOException {
        String onto = "op onto(List<T>, List<T>): List<T> | onto([], b) = b | onto([x | a], b) = onto(a, [x | b])";
        Path file = Files.writeString(folder.resolve("d.rel"), onto);

        Invocation run = dialogue(
                ":load " + file, ":prove t(a: List<T>): onto(a, []) = reverse(a)", "auto", ":reload", ":axioms t");

        assertThat(run.out()).contains("by lemma lemma1").endsWith("t: proved\nt: proved\nnone\n");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void anErrorPointsIntoWhatWasTyped() {
        Invocation run = dialogue(":prove t(x: Nut): x = x", "theorem t(x: Nat): x = x # by steps", "assume 1");

        assertThat(run.err()).contains("input:1:13: error: there is no sort Nut", "\n  assume 1\n");
        assertThat(run.out()).startsWith("hole 1 of 1 must prove x = x");
    }

    @Test
    void goesOnAfterAnySpellingOfAnOperatorButNotAfterAComment() {
        assertThat(dialogue("true ∧", "false", "1 + 1 # (and", "7 %", "4").out().lines())
                .containsExactly("false", "2", "3");
    }

    @Test
    void takesTheLayoutOfAFile() {
        Invocation run = dialogue(
                "data Shape = square",
                "  | circle(Nat)",
                ":type Shape",
                "theorem t(x: Nat): x + 0 + 0 = x",
                "eval 6 * 7",
                "  by calc x + 0 + 0",
                "  = x + 0 by add.1",
                "  = x by add.1",
                "",
                ":type t",
                "quit",
                "1");

        assertThat(run.out())
                .startsWith("data Shape = square | circle(Nat)\n")
                .contains("\n42\n")
                .endsWith("t: proved\nt: x + 0 + 0 = x\n");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void hidesAVariableThatAnInductionHasReplacedUnlessAHypothesisMentionsIt() {
        Invocation run = dialogue(":prove t(x: Nat, y: Nat): x + y = x", "induction x", "auto");

        assertThat(run.out()).endsWith("(zero) must prove 0 + y = 0\n  y: Nat\n");
        assertThat(run.err()).isEqualTo("the goal here, 0 + y = 0, is false for y: 1\n");
        assertThat(dialogue(":prove t(x: Nat): x < 5 implies x < 6", "assume h", "induction x")
                        .out())
                .endsWith("(zero) must prove 0 < 6\n  x: Nat\n  h: x < 5\n");
        assertThat(Invocation.run("rel", "theorem t(x: Nat): 0 + x = x by induction x { zero: simp, succ(n): ?s }")
                        .err())
                .contains("n: Nat")
                .doesNotContain("x: Nat");
    }

    @Test
    void takesTheStepsForQuantifiersAndDefinitionsAsTactics() {
        Invocation run = dialogue(
                "op twice(Nat): Nat | twice(n) = n + n",
                ":prove a: forall(n: Nat): exists(p: (Nat, Bool)): p = (twice(n), true)",
                "fix x",
                "witness (x + x, true)",
                "unfold(twice)",
                "refl(_)",
                ":prove b(n: Nat): (exists(k: Nat): n = 2 * k) implies n != 1",
                "assume h",
                "obtain k, half, h",
                "smt",
                ":prove c(x: T, y: T): {x, y} = {y, x}",
                "extensionality z",
                "smt");

        assertThat(run.out())
                .contains(
                        "fix(x, witness((x + x, true), unfold(twice, refl(_))))\na: proved", "b: proved", "c: proved");
        assertThat(run.err()).isEmpty();
    }

    @Test
    void goesOnUntilAnIfALetOrAMatchIsWhole() {
        Invocation run = dialogue(
                "match [7]",
                "{ []: 0,",
                "[x | _]: x }",
                "let y = 2",
                "in let z = y in",
                "y * z",
                "if false",
                "then 1",
                "else 2",
                "true iff",
                "false",
                "op let(Nat): Nat | let(n) = n",
                "let(5)",
                "match + 1 = 2",
                "type + 1 = 3",
                "6");

        assertThat(run.out().lines()).containsExactly("7", "4", "2", "false", "5", "match: 1", "type: 2", "6");
    }

    @Test
    void tellsTheSortsOfFunctionsTuplesAliasesAndLaterStockNames() {
        Invocation run = dialogue(
                "type Pair<T> = (T, T)",
                ":type Pair",
                ":type (a, b) -> a + b",
                ":type (1, \"a\")",
                ":type Option",
                ":type filter");

        assertThat(run.out().lines())
                .containsExactly(
                        "type Pair<T> = (T, T)",
                        "(Nat, Nat) -> Nat",
                        "(Nat, String)",
                        "data Option<T> = none | some(T)",
                        "filter(A -> Bool, List<A>): List<A>");
    }

    @Test
    void completesTheLaterStockNamesAndTheSteps() {
        Console console =
                new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), Surroundings.PLAIN);
        Dialogue dialogue = new Dialogue(Options.parse(new String[0]), console);
        dialogue.take("type Count = Nat");

        assertThat(dialogue.completions("", ""))
                .contains("map", "filter", "Option", "some", "String", "Count", "witness", "unfold", "match", ":save");
    }

    /** The command {@code script} gives the program a pseudo-terminal, and passes our keys to it. */
    @Test
    @EnabledOnOs(OS.LINUX)
    void editsCompletesRemembersAndSurvivesCtrlCOnATerminal(@TempDir Path home) throws Exception {
        ProcessBuilder builder = new ProcessBuilder(
                "script",
                "-qefc",
                "stty rows 24 cols 100; exec \"$JAVA\" -Duser.home=\"$HOME\" -Drelata.terminals=012 dev.relata.cli.Main repl",
                "/dev/null");
        builder.environment().remove("NO_COLOR");
        builder.environment()
                .putAll(Map.of(
                        "JAVA",
                                Path.of(System.getProperty("java.home"), "bin", "java")
                                        .toString(),
                        "CLASSPATH", System.getProperty("java.class.path"),
                        "HOME", home.toString(),
                        "SHELL", "/bin/sh",
                        "TERM", "xterm"));
        Path screen = home.resolve("screen");
        Process process = builder.redirectErrorStream(true)
                .redirectOutput(screen.toFile())
                .start();
        try {
            Typist typist = new Typist(process, screen);
            typist.await("relata> ");
            typist.enter("reve\t([1, 2])\r", "[2, 1]", "relata> ");
            typist.enter("\u001BOA\u001BOD\u001BOD, 3\r", "[3, 2, 1]", "relata> ");
            typist.enter("(40 +\r2)\r", "42", "relata> ");
            typist.enter("1 +* 2\r", "\u001B[31merror:", "relata> ");
            typist.enter("size(xs) = 1 + size(reverse(xs))\r", " steps, 1 s");
            typist.enter("\u0003", "stopped on request", "relata> ");
            typist.enter("111 * 3\r", "333", "relata> ");
            typist.enter("\u0004");

            assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
            assertThat(process.exitValue()).isZero();
            assertThat(home.resolve(".relata_history")).content().contains("111 * 3");
        } finally {
            process.descendants().forEach(ProcessHandle::destroyForcibly);
            process.destroyForcibly();
        }
    }

    private static final class Typist {
        private final Process process;
        private final Path screen;
        private int seen;

        Typist(Process process, Path screen) {
            this.process = process;
            this.screen = screen;
        }

        void enter(String keys, String... expected) throws IOException, InterruptedException {
            process.getOutputStream().write(keys.getBytes(StandardCharsets.UTF_8));
            process.getOutputStream().flush();
            for (String text : expected) {
                await(text);
            }
        }

        void await(String text) throws IOException, InterruptedException {
            String unseen = "";
            for (int look = 0; look < 3000 && !unseen.contains(text); look++) {
                Thread.sleep(20);
                unseen = Files.readString(screen, StandardCharsets.ISO_8859_1).substring(seen);
            }
            assertThat(unseen).contains(text);
            seen += unseen.indexOf(text) + text.length();
        }
    }
}
