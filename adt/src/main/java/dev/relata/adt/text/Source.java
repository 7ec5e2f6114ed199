package dev.relata.adt.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A named text whose lines end in {@code \n}, whatever they ended in before. */
public final class Source {

    private final String name;
    private final String text;
    private final @Nullable Path path;
    private final boolean isEncodingGuessed;

    /** The number of its first line. */
    private final int firstLine;

    private volatile int @Nullable [] lineEnds;

    private Source(String name, Encodings.Decoded decoded, @Nullable Path path) {
        this(name, decoded.text(), path, 1, decoded.isGuessed());
    }

    private Source(String name, String text, @Nullable Path path, int firstLine, boolean isEncodingGuessed) {
        this.isEncodingGuessed = isEncodingGuessed;
        this.firstLine = firstLine;
        this.name = name;
        String unmarked = text.startsWith("\uFEFF") ? text.substring(1) : text;
        this.text = unmarked.indexOf('\r') < 0
                ? unmarked
                : unmarked.replace("\r\n", "\n").replace('\r', '\n');
        this.path = path;
    }

    /** A text that is in no file; errors show it under the name. */
    public static Source of(String name, String text) {
        return new Source(name, text, null, 1, false);
    }

    /**
     * Decodes bytes: as their byte-order mark says; else as UTF-16 if every other byte of the start is zero; else as
     * UTF-8 if they are valid in it; else as Windows-1252.
     */
    public static Source decode(String name, byte[] bytes) {
        return new Source(name, Encodings.decode(name, bytes), null);
    }

    /**
     * Reads a file, unpacks it if it is gzip, and {@link #decode}s it.
     *
     * @throws InputException if it cannot be read
     */
    public static Source read(Path file) {
        return new Source(file.toString(), Encodings.decode(file.toString(), readBytes(file)), file);
    }

    /**
     * The bytes that {@link #read(Path)} decodes, for a format that may be binary.
     *
     * @throws InputException if it cannot be read
     */
    public static byte[] readBytes(Path file) {
        String problem;
        try (InputStream in = Files.newInputStream(file)) {
            return Contents.of(file.toString(), Files.size(file), in);
        } catch (NoSuchFileException e) {
            problem = "there is no such file";
        } catch (AccessDeniedException e) {
            problem = "the file may not be read";
        } catch (IOException e) {
            problem = Files.isDirectory(file) ? "this is a folder, not a file" : "cannot be read: " + e.getMessage();
        }
        throw new InputException(Position.of(file.toString()).error(problem));
    }

    /**
     * Reads a stream to its end, unpacks it if it is gzip, and {@link #decode}s it.
     *
     * @throws InputException if it cannot be read
     */
    public static Source read(String name, InputStream in) {
        return decode(name, readBytes(name, in));
    }

    /**
     * The bytes that {@link #read(String, InputStream)} decodes, for a format that may be binary.
     *
     * @throws InputException if it cannot be read
     */
    public static byte[] readBytes(String name, InputStream in) {
        try {
            return Contents.of(name, 0, in);
        } catch (IOException e) {
            throw Position.of(name).failure("cannot be read: " + e.getMessage());
        }
    }

    /** The same text as a later part of a stream, whose first line has this number. */
    public Source fromLine(int line) {
        return new Source(name, text, path, line, isEncodingGuessed);
    }

    int lineOf(int offset) {
        int[] ends = lineEnds;
        if (ends == null) {
            ends = IntStream.range(0, text.length())
                    .filter(at -> text.charAt(at) == '\n')
                    .toArray();
            lineEnds = ends;
        }
        int found = Arrays.binarySearch(ends, offset);
        return firstLine + (found < 0 ? -found - 1 : found);
    }

    /** The name that errors show. */
    public String name() {
        return name;
    }

    /** The text. */
    public String text() {
        return text;
    }

    /** The file that it was read from. */
    public Optional<Path> path() {
        return Optional.ofNullable(path);
    }

    /** Whether it was {@link #decode}d as Windows-1252, which is only the likeliest of the code pages. */
    public boolean isEncodingGuessed() {
        return isEncodingGuessed;
    }

    /** The place of a character of the text, or of its end. */
    public Position at(int offset) {
        return new Position(this, offset);
    }
}
