package dev.relata.cli;

import dev.relata.adt.text.InputException;
import dev.relata.core.search.StopReason;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** The entry point of the {@code relata} command. */
public final class Main {
    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        System.exit(run(arguments, System.in, out, err, Boolean.getBoolean("relata.terminal")));
    }

    /** With {@code showsProgress}, standard error is a terminal. */
    static int run(String[] arguments, InputStream in, OutputStream out, OutputStream err, boolean showsProgress) {
        Console console = new Console(out, err, showsProgress);
        try {
            Status status = dispatch(arguments, in, console);
            console.flush();
            return status.code;
        } catch (Console.Closed closed) {
            return closed.status.code;
        }
    }

    private static Status dispatch(String[] arguments, InputStream in, Console console) {
        try {
            return new Commands(Options.parse(arguments), in, console).run();
        } catch (Options.UsageException e) {
            console.note("relata: " + e.getMessage() + "\nTry 'relata --help'.");
            return Status.BAD_INPUT;
        } catch (InputException e) {
            console.note(String.valueOf(e.getMessage()));
            return Status.BAD_INPUT;
        } catch (OutOfMemoryError e) {
            console.note(StopReason.MEMORY.description());
            return Status.UNKNOWN;
        }
    }
}
