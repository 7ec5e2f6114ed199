package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RecTest {
    private static final String NUMBERS = """
            REC-SPEC Numbers % unary
            SORTS N
            CONS z : -> N
              s : N -> N
            OPNS half : N -> N
              min : N N -> N
            VARS X Y : N
            RULES
              half(z) -> z  # and stuck on one
              half (s(s(X))) -> s(half(X))
              min(X; X) -> X
              min(X; Y) -> z if X <> Y and-if half(X) = z
              min(half(X), s(Y)) -> Y
            """;

    @Test
    void aTermWithNoApplicableRuleStaysAsItIs() {
        assertThat(Invocation.run(
                                "rec",
                                NUMBERS
                                        + "EVAL half(s(s(s(z)))) min(z, s(z)) min(s(z); z) min(s(z), s(z)) min(half(s(z)), s(z)) END-SPEC")
                        .out())
                .isEqualTo("s(half(s(z)))\nz\nmin(s(z),z)\ns(z)\nz\n");
    }

    @Test
    void importsAreFoundInAnyLetterCase(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("NUMBERS.Rec"), NUMBERS + "EVAL z END-SPEC");
        Path main = Files.writeString(
                folder.resolve("main.REC"),
                "REC-SPEC Main : Numbers SORTS CONS OPNS VARS RULES EVAL half(s(s(z))) END-SPEC");
        Path loop = Files.writeString(folder.resolve("loop.rec"), "REC-SPEC Loop : Loop END-SPEC");

        assertThat(Invocation.of("run", main.toString())).isEqualTo(new Invocation(0, "s(z)\n", ""));
        assertThat(Invocation.of("run", loop.toString()).err()).contains("imports go in a circle");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            EVAL META print "z" END-META END-SPEC | META blocks are not supported
            EVAL hlaf(z) END-SPEC                 | did you mean half?
            EVAL s(z, z) END-SPEC                 | s takes (N), not (N, N)
            half(X) -> Y END-SPEC                 | Y is not on the left
            EVAL z                                | but found the end
            """)
    void badSpecificationsAreRefused(String ending, String cause) {
        Invocation run = Invocation.run("rec", NUMBERS + ending);
        assertThat(run.status()).isEqualTo(2);
        assertThat(run.err()).startsWith("standard input:14:").contains(cause);
    }

    @Test
    void anEndlessRewriteObeysTheBudget() {
        assertThat(Invocation.run(
                        "rec", NUMBERS + "half(s(z)) -> half(s(z)) EVAL half(s(z)) END-SPEC", "--steps", "1000000"))
                .isEqualTo(new Invocation(3, "", "stopped: out of steps\n"));
    }
}
