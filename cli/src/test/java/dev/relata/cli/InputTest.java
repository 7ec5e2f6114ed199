package dev.relata.cli;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.cli.console.Surroundings;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.math.BigInteger;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each format, as people save it; and input beyond the limits. */
class InputTest {
    @TempDir
    Path folder;

    static Set<String> formats() {
        return Samples.BY_FORMAT.keySet();
    }

    private Invocation run(String name, byte[] bytes) throws IOException {
        return Invocation.of("run", Files.write(folder.resolve(name), bytes).toString());
    }

    @ParameterizedTest
    @MethodSource("formats")
    void everyWayToSaveAFileGivesTheSameResult(String format) throws IOException {
        String text = requireNonNull(Samples.BY_FORMAT.get(format));
        Invocation clean = run("clean." + format, text.getBytes(StandardCharsets.UTF_8));
        List<byte[]> variants = new ArrayList<>();
        Stream.of("UTF-8", "UTF-16LE", "UTF-16BE")
                .forEach(name -> variants.add(("\uFEFF" + text).getBytes(Charset.forName(name))));
        Stream.of("UTF-16LE", "UTF-16BE", "windows-1252")
                .forEach(name -> variants.add(text.getBytes(Charset.forName(name))));
        Stream.of(
                        text.replace("\n", "\r\n"),
                        text.replace('\n', '\r'),
                        text.replace(' ', '\t'),
                        text.replace(' ', '\u00A0'),
                        text.strip())
                .forEach(variant -> variants.add(variant.getBytes(StandardCharsets.UTF_8)));

        assertThat(clean.status()).as(clean.err()).isIn(0, 20);
        for (byte[] variant : variants) {
            ByteArrayOutputStream out = new ByteArrayOutputStream();
            Main.run(
                    new String[] {"run", "-", "--format", format},
                    new ByteArrayInputStream(variant),
                    out,
                    OutputStream.nullOutputStream(),
                    Surroundings.PLAIN);

            assertThat(run("a b." + format.toUpperCase(Locale.ROOT), variant).out())
                    .isEqualTo(clean.out());
            assertThat(out.toString(StandardCharsets.UTF_8)).isEqualTo(clean.out());
        }
    }

    @ParameterizedTest
    @MethodSource("formats")
    void aTurkishLocaleChangesNothing(String format) {
        String text = requireNonNull(Samples.BY_FORMAT.get(format));
        String proof = folder.resolve("proof").toString();
        Invocation clean = Invocation.run(format, text, "--proof", proof);
        Locale before = Locale.getDefault();
        Locale.setDefault(Locale.forLanguageTag("tr-TR"));
        try {
            assertThat(Invocation.run(format, text, "--proof", proof)).isEqualTo(clean);
            if (!format.equals("scm") && !format.equals("rec")) {
                assertThat(Invocation.withInput(text, "check", "-", proof, "--format", format)
                                .status())
                        .isZero();
            }
        } finally {
            Locale.setDefault(before);
        }
    }

    @Test
    void refusesWhatIsBeyondTheLimits() throws IOException {
        String digits = "7".repeat(1_000_001);
        try (RandomAccessFile sparse =
                new RandomAccessFile(folder.resolve("big.rel").toFile(), "rw")) {
            sparse.setLength(513L << 20);
        }
        for (int i = 0; i <= 101; i++) {
            Files.writeString(folder.resolve(i + ".rel"), "import \"" + (i + 1) + ".rel\"");
        }

        assertThat(Invocation.of("run", folder.resolve("big.rel").toString()).err())
                .contains("at most 512 MB");
        assertThat(Invocation.of("run", folder.resolve("0.rel").toString()).err())
                .contains("nested at most 100 deep");
        assertThat(Invocation.run("cnf", "p cnf 2000000000 1\n1 0\n").err()).contains("1:7", "at most 268435456");
        assertThat(Invocation.run("rel", "eval " + digits).err()).contains("1:6", "at most 1000000 digits");
        assertThat(Invocation.run("scm", "(run 1 (q) (== q " + digits + "))").err())
                .contains("at most 1000000 digits");
        assertThat(Invocation.run("smt2", "(assert (= " + digits + " 1))").err())
                .contains("at most 1000000 digits");
    }

    @Test
    void readsALongNumeralExactly() {
        BigInteger number = BigInteger.valueOf(-7).pow(30_001);

        assertThat(Invocation.of("eval", number.toString()).out()).isEqualTo(number + "\n");
    }
}
