package dev.relata.adt.text;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds out how a file's text is encoded. */
final class Encodings {
    private Encodings() {}

    /** A text, and whether its bytes fitted no form of Unicode, so that a code page had to be guessed. */
    record Decoded(String text, boolean isGuessed) {}

    static Decoded decode(String name, byte[] bytes) {
        Charset declared = declared(bytes);
        if (declared != null) {
            try {
                return new Decoded(
                        declared.newDecoder().decode(ByteBuffer.wrap(bytes)).toString(), false);
            } catch (CharacterCodingException e) {
                throw new InputException(
                        Position.of(name).error("the file starts as " + declared + " but is not valid in it"));
            }
        }
        String text = new String(bytes, StandardCharsets.UTF_8);
        boolean isValid = text.indexOf('\uFFFD') < 0 || Arrays.equals(bytes, text.getBytes(StandardCharsets.UTF_8));
        return new Decoded(isValid ? text : new String(bytes, Charset.forName("windows-1252")), !isValid);
    }

    private static @Nullable Charset declared(byte[] bytes) {
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
            return Charset.forName("UTF-32LE");
        } else if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
            return Charset.forName("UTF-32BE");
        } else if (startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
            return StandardCharsets.UTF_8;
        } else if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
            return StandardCharsets.UTF_16LE;
        } else if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
            return StandardCharsets.UTF_16BE;
        }
        return null;
    }

    static boolean startsWith(byte[] bytes, int... start) {
        for (int i = 0; i < start.length; i++) {
            if (i >= bytes.length || bytes[i] != (byte) start[i]) {
                return false;
            }
        }
        return true;
    }
}
