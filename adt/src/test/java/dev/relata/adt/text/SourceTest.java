package dev.relata.adt.text;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SourceTest {
    private static final String TEXT = "eval 6 \u00d7 7\n";

    private static String read(byte[] bytes) {
        return Source.read("input", new ByteArrayInputStream(bytes)).text();
    }

    private static void assertRefused(byte[] bytes, String reason) {
        assertThatThrownBy(() -> read(bytes)).isInstanceOf(InputException.class).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkNamesTheEncoding(String encoding) {
        assertThat(read(("\uFEFF" + TEXT).getBytes(Charset.forName(encoding)))).isEqualTo(TEXT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"})
    void withoutAMarkTheBytesTell(String encoding) {
        assertThat(read(TEXT.getBytes(Charset.forName(encoding)))).isEqualTo(TEXT);
    }

    @Test
    void bytesThatBelieTheirMarkAreRefused() {
        assertRefused(new byte[] {(byte) 0xEF, (byte) 0xBB, (byte) 0xBF, (byte) 0xFF}, "not valid");
    }

    @Test
    void onlyWholeGzipIsUnpacked() throws IOException {
        ByteArrayOutputStream buffer = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(buffer)) {
            out.write(TEXT.getBytes(UTF_8));
        }
        byte[] packed = buffer.toByteArray();
        byte[] wrongChecksum = packed.clone();
        wrongChecksum[packed.length - 8] ^= 1;

        assertThat(read(packed)).isEqualTo(TEXT);
        assertRefused(Arrays.copyOf(packed, packed.length - 4), "cut short");
        assertRefused(wrongChecksum, "damaged");
        assertRefused(new byte[] {'P', 'K', 3, 4}, "not with gzip");
    }

    @Test
    void aFileThatCannotBeReadSaysWhy(@TempDir Path folder) {
        assertThatThrownBy(() -> Source.read(folder.resolve("missing"))).hasMessageContaining("no such file");
        assertThatThrownBy(() -> Source.read(folder)).hasMessageContaining("a folder");
    }

    @Test
    void positionsCountAnyLineEndAndWholeCharacters() {
        Source source = Source.of("f", "a\r\nb\r\uD835\uDC65 c");
        int offset = source.text().indexOf('c');

        assertThat(source.at(offset)).hasToString("f:3:3");
        assertThat(source.fromLine(10).at(offset)).hasToString("f:12:3");
    }
}
