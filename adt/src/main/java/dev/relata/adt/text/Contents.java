package dev.relata.adt.text;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** Reads the bytes of an input, unpacked if they are gzip, and holds the limit on their number either way. */
final class Contents {
    private static final int MOST_BYTES = 512 << 20;
    private static final int BUFFER = 1 << 16;

    private Contents() {}

    static byte[] of(String name, long leastSize, InputStream in) throws IOException {
        requireWithinLimit(name, leastSize);
        byte[] bytes = all(in, (int) leastSize);
        requireWithinLimit(name, bytes.length);
        if (Encodings.startsWith(bytes, 0x1F, 0x8B)) {
            return unpacked(name, bytes);
        } else if (Encodings.startsWith(bytes, 0xFD, '7', 'z', 'X', 'Z')
                || Encodings.startsWith(bytes, 0x28, 0xB5, 0x2F, 0xFD)
                || Encodings.startsWith(bytes, 'P', 'K', 3, 4)
                || Encodings.startsWith(bytes, 'B', 'Z', 'h', '9', '1', 'A', 'Y')) {
            throw Position.of(name).failure("this is compressed, and not with gzip; unpack it first");
        }
        return bytes;
    }

    /** A file is read straight into an array of its size. A stream has none, and a file may grow or shrink meanwhile. */
    private static byte[] all(InputStream in, int expectedSize) throws IOException {
        byte[] expected = new byte[expectedSize];
        for (int size = 0; size < expectedSize; ) {
            int count = in.read(expected, size, Math.min(BUFFER, expectedSize - size));
            if (count < 0) {
                return Arrays.copyOf(expected, size);
            }
            size += count;
        }
        byte[] rest = in.readNBytes(MOST_BYTES + 1 - expectedSize);
        if (expectedSize == 0 || rest.length == 0) {
            return expectedSize == 0 ? rest : expected;
        }
        byte[] both = Arrays.copyOf(expected, expectedSize + rest.length);
        System.arraycopy(rest, 0, both, expectedSize, rest.length);
        return both;
    }

    /** The first pass only counts, so that a small file which unpacks beyond the limit takes no memory. */
    private static byte[] unpacked(String name, byte[] packed) throws IOException {
        try (InputStream first = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER);
                InputStream second = new GZIPInputStream(new ByteArrayInputStream(packed), BUFFER)) {
            byte[] buffer = new byte[BUFFER];
            int size = 0;
            for (int count = first.read(buffer); count >= 0; count = first.read(buffer)) {
                size += count;
                requireWithinLimit(name, size);
            }
            byte[] bytes = new byte[size];
            second.readNBytes(bytes, 0, size);
            return bytes;
        } catch (EOFException e) {
            throw Position.of(name).failure("the gzip data has been cut short");
        } catch (ZipException e) {
            throw Position.of(name).failure("the gzip data is damaged: " + e.getMessage());
        }
    }

    private static void requireWithinLimit(String name, long size) {
        if (size > MOST_BYTES) {
            throw Position.of(name).failure("an input may have at most " + (MOST_BYTES >> 20) + " MB");
        }
    }
}
