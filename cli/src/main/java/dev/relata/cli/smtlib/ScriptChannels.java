package dev.relata.cli.smtlib;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashSet;
import java.util.Set;

/**
 * Where an SMT-LIB script has sent its responses and diagnostics. Running a script must not harm a file, so it may write
 * only to one that was missing or empty, and standard error says which.
 */
final class ScriptChannels {
    private static final String OUT = "stdout";
    private static final String ERR = "stderr";
    private static final String NOWHERE = "/dev/null";

    private final Console console;
    private final Set<Path> ownFiles = new HashSet<>();
    private String regular = OUT;
    private String diagnostic = ERR;

    ScriptChannels(Console console) {
        this.console = console;
    }

    void redirect(boolean isRegular, String name, Position at) {
        String channel =
                switch (name) {
                    case OUT, "/dev/stdout" -> OUT;
                    case ERR, "/dev/stderr" -> ERR;
                    case NOWHERE -> NOWHERE;
                    default -> claim(name, at).toString();
                };
        if (isRegular) {
            regular = channel;
        } else {
            diagnostic = channel;
        }
    }

    private Path claim(String name, Position at) {
        try {
            Path file = Path.of(name).toAbsolutePath().normalize();
            if (ownFiles.contains(file)) {
                return file;
            } else if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
                Files.createFile(file);
            } else if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS) || Files.size(file) > 0) {
                throw at.failure(name + " exists and is no empty file, so it is left as it is");
            }
            ownFiles.add(file);
            console.report(at.warning("the script writes to " + file));
            return file;
        } catch (NoSuchFileException e) {
            throw at.failure(name + " cannot be written: there is no such folder");
        } catch (IOException | InvalidPathException e) {
            throw at.failure(name + " cannot be written: " + e.getMessage());
        }
    }

    void respond(String response) {
        write(regular, response);
    }

    /** A client takes each line among the responses for one, so diagnostics that would land there are left out. */
    void explain(Diagnostic reason) {
        if (diagnostic.equals(ERR)) {
            console.report(reason);
        } else if (!diagnostic.equals(regular)) {
            write(diagnostic, reason.toString());
        }
    }

    private void write(String channel, String text) {
        switch (channel) {
            case OUT -> {
                console.println(text);
                console.flush();
            }
            case ERR -> console.note(text);
            case NOWHERE -> {}
            default -> {
                try {
                    Files.writeString(Path.of(channel), text + "\n", StandardOpenOption.APPEND);
                } catch (IOException e) {
                    console.note("relata: cannot write to " + channel + ": " + e.getMessage());
                    throw new Console.Closed(Status.UNKNOWN);
                }
            }
        }
    }
}
