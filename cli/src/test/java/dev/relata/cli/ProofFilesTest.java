package dev.relata.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ProofFilesTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"arithmetic", "lists", "compiler"})
    void samplesAreProvedAndTheirCertificatesReplay(String name) {
        String file = "../samples/proofs/" + name + ".rel";
        String certificate = folder.resolve("out.proof").toString();
        Invocation run = Invocation.of("run", file, "--proof", certificate);
        assertThat(run.out().lines()).as(run.err()).isNotEmpty().allMatch(line -> line.endsWith(": proved"));
        Invocation check = Invocation.of("check", file, certificate);
        assertThat(check.out()).isEqualTo(run.out());
        assertThat(check.status()).isZero();
    }

    @Test
    void importedTheoremsAndAxiomsKeepTheirAssumptions() throws IOException {
        Files.writeString(
                folder.resolve("base.rel"),
                "axiom swap(x: Nat, y: Nat): x * y = y * x theorem left(x: Nat): 0 * x = 0 by trans(swap, mul.1)");
        String file = Files.writeString(
                        folder.resolve("top.rel"),
                        "import \"base.rel\" theorem t: 0 * 7 = 0 by left theorem open: 1 = 1 by sorry")
                .toString();
        String certificate = folder.resolve("out.proof").toString();
        assertThat(Invocation.of("run", file, "--proof", certificate).out().lines())
                .containsExactly("t: proved, assuming swap", "open: incomplete");
        Invocation check = Invocation.of("check", file, certificate);
        assertThat(check.out().lines()).containsExactly("t: proved, assuming swap", "open: rejected");
        assertThat(check.status()).isEqualTo(1);
    }

    @Test
    void aRefutationReplaysAndReplacesAnEarlierOne() throws IOException {
        String file = Files.writeString(folder.resolve("both.cnf"), "p cnf 1 2\n1 0\n-1 0\n")
                .toString();
        String proof = folder.resolve("out.lrat").toString();
        assertThat(Invocation.of("run", file, "--proof", proof).status()).isEqualTo(20);
        assertThat(Invocation.of("run", file, "--proof", proof).status()).isEqualTo(20);
        assertThat(Invocation.of("check", file, proof).out()).isEqualTo("s VERIFIED\n");
        assertThat(Invocation.of("run", file, "--proof", file).status()).isEqualTo(2);
        assertThat(Invocation.run("cnf", "p cnf 3 2 -1 0 1 2 0").out()).isEqualTo("s SATISFIABLE\nv -1 2 -3 0\n");
    }

    @Test
    void aCertificateNeverOverwritesItsProblem() throws IOException {
        Path file = Files.writeString(folder.resolve("own.rel"), "theorem t: 1 = 1 by simp");
        assertThat(Invocation.of("run", file.toString(), "--proof", file.toString())
                        .status())
                .isEqualTo(2);
        assertThat(file).hasContent("theorem t: 1 = 1 by simp");
    }
}
