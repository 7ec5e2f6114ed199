package dev.relata.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GzipTest {
    @TempDir
    Path folder;

    private static byte[] packed(String text) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            out.write(text.getBytes(UTF_8));
        }
        return bytes.toByteArray();
    }

    private String file(String name, String text) throws IOException {
        return Files.write(folder.resolve(name), packed(text)).toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            rel  → eval 1 + 1           → 2
            scm  → (run* (q) (== q 1))  → (1)
            smt2 → (check-sat)          → sat
            smt2 → (prove (= 1 1))      → proved
            cnf  → p cnf 1 2 1 0 -1 0   → s UNSATISFIABLE
            """)
    void isReadFromAFileOrStandardInput(String format, String text, String result) throws IOException {
        assertThat(Invocation.of("run", file("a." + format + ".GZ", text)).out())
                .isEqualTo(result + "\n");
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Main.run(
                new String[] {"run", "-", "--format", format},
                new ByteArrayInputStream(packed(text)),
                out,
                OutputStream.nullOutputStream(),
                Surroundings.PLAIN);
        assertThat(out.toString(UTF_8)).isEqualTo(result + "\n");
    }

    @Test
    void isLoadedAndImported() throws IOException {
        file("base.rel.gz", "op two(): Nat | two() = 2");
        assertThat(Invocation.of("eval", "two()", "--load", file("top.rel.gz", "import \"base.rel.gz\""))
                        .out())
                .isEqualTo("2\n");
        file("base.rec.gz", "REC-SPEC Base\nSORTS\nS\nCONS\na : -> S\nOPNS\nb : -> S\nVARS\nRULES\nb -> a\nEND-SPEC\n");
        assertThat(Invocation.of(
                                "run",
                                file(
                                        "top.rec.gz",
                                        "REC-SPEC Top : Base\nSORTS\nCONS\nOPNS\nVARS\nRULES\nEVAL\nb\nEND-SPEC\n"))
                        .out())
                .isEqualTo("a\n");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '→', textBlock = """
            rel  → theorem t: 1 = 1 by simp   → t: proved
            smt2 → (assert false) (check-sat) → check 1: verified
            cnf  → p cnf 1 2 1 0 -1 0         → s VERIFIED
            """)
    void aProofIsWrittenReplacedAndChecked(String format, String text, String verdict) throws IOException {
        String problem = file("a." + format + ".gz", text);
        Path proof = folder.resolve("proof.gz");
        int status = Invocation.of("run", problem, "--proof", proof.toString()).status();
        assertThat(Invocation.of("run", problem, "--proof", proof.toString()).status())
                .isEqualTo(status);
        assertThat(Files.readAllBytes(proof)).startsWith(0x1F, 0x8B);
        assertThat(Invocation.of("check", problem, proof.toString()).out()).isEqualTo(verdict + "\n");
        assertThat(Invocation.of("run", problem, "--proof", problem).status()).isEqualTo(2);
    }

    @Test
    void damageIsReported() throws IOException {
        byte[] bytes = packed("eval 1 eval 2");
        Path file = Files.write(folder.resolve("a.rel.gz"), Arrays.copyOf(bytes, bytes.length - 4));
        assertThat(Invocation.of("run", file.toString()).err()).contains("cut short");
        bytes[bytes.length - 6]++;
        assertThat(Invocation.of("run", Files.write(file, bytes).toString()).err())
                .contains("damaged");
    }

    @Test
    void theLimitHoldsForWhatIsUnpacked() throws IOException {
        byte[] megabyte = packed(" ".repeat(1 << 20));
        Path file = folder.resolve("large.rel.gz");
        try (OutputStream out = Files.newOutputStream(file)) {
            for (int i = 0; i < 513; i++) {
                out.write(megabyte);
            }
        }
        Invocation run = Invocation.of("run", file.toString());
        assertThat(run.err()).contains("at most 512 MB");
        assertThat(run.status()).isEqualTo(2);
    }
}
