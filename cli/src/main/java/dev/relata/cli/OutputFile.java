package dev.relata.cli;

import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;

/** Writes a file whole or not at all, and never over an input. */
final class OutputFile {
    private OutputFile() {}

    /** Only a certificate may be replaced, which rules out every input, the imported ones too. */
    static void writeCertificate(String name, String text) {
        try {
            Path target = Path.of(name).toAbsolutePath();
            if (Files.exists(target)
                    && (!Files.isRegularFile(target)
                            || (Files.size(target) > 0
                                    && !Source.read(target).text().startsWith("relata certificate")))) {
                throw Position.of(name).failure("this exists and is no certificate, so it is left as it is");
            }
            Path draft = target.resolveSibling(
                    "." + target.getFileName() + "." + ProcessHandle.current().pid());
            try {
                Files.writeString(draft, text);
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(draft);
            }
        } catch (NoSuchFileException e) {
            throw Position.of(name).failure("cannot be written: there is no such folder");
        } catch (IOException | InvalidPathException e) {
            throw Position.of(name).failure("cannot be written: " + e.getMessage());
        }
    }
}
