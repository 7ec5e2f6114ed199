package dev.relata.cli.console;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.cli.page.Page;
import java.io.BufferedWriter;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** Writes a file whole or not at all, and never over an input. A name that ends in {@code .gz} gets gzip. */
public final class OutputFile {
    /** How a certificate or an LRAT proof begins, and no problem does. */
    private static final String PROOF_START = "(?s)|relata (certificate|refutation).*|\\d+ (d|-?\\d+)( .*)?";

    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    private final String name;
    private final String kind;
    private final String start;
    private boolean isWritten;

    /** Refuses at once what could not be written later. */
    private OutputFile(String name, String kind, String start) {
        this.name = name;
        this.kind = kind;
        this.start = start;
        try {
            target();
        } catch (IOException | InvalidPathException e) {
            throw failure(e);
        }
    }

    static OutputFile forProof(String name) {
        return new OutputFile(name, "proof", PROOF_START);
    }

    public static OutputFile forPage(String name) {
        return new OutputFile(name, "page of Relata's", "(?s)|" + Pattern.quote(Page.START) + ".*");
    }

    /** For definitions, which start with this text. */
    public static OutputFile forDefinitions(String name, String start) {
        return new OutputFile(name, "file that :save wrote", "(?s)|" + Pattern.quote(start) + ".*");
    }

    public boolean isWritten() {
        return isWritten;
    }

    /** Only an earlier output of the same kind may be replaced, which rules out every input, the imported ones too. */
    private Path target() throws IOException {
        Path target = Path.of(name).toAbsolutePath();
        if (Files.exists(target) && !startsAlike(target)) {
            throw Position.of(name).failure("this exists and is no " + kind + ", so it is left as it is");
        } else if (!Files.isDirectory(requireNonNull(target.getParent()))) {
            throw Position.of(name).failure("cannot be written: there is no such folder");
        }
        return target;
    }

    private InputException failure(Exception cause) {
        return Position.of(name).failure("cannot be written: " + cause.getMessage());
    }

    public void write(Content content) {
        try {
            Path target = target();
            Path draft = target.resolveSibling(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid());
            try {
                draft.toFile().deleteOnExit();
                try (OutputStream file = Files.newOutputStream(draft);
                        Writer out = new BufferedWriter(new OutputStreamWriter(
                                isPacked() ? new GZIPOutputStream(file) : file, StandardCharsets.UTF_8))) {
                    content.writeTo(out);
                }
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
            isWritten = true;
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private boolean isPacked() {
        return name.toLowerCase(Locale.ROOT).endsWith(".gz");
    }

    private boolean startsAlike(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return false;
        }
        try (InputStream raw = Files.newInputStream(file);
                InputStream in = isPacked() && Files.size(file) > 0 ? new GZIPInputStream(raw) : raw) {
            return new String(in.readNBytes(64), StandardCharsets.UTF_8).matches(start);
        } catch (ZipException | EOFException damaged) {
            return false;
        }
    }
}
