package dev.relata.cli;

import dev.relata.adt.text.InputException;
import dev.relata.core.search.StopReason;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.stream.Stream;

/** The entry point of the {@code relata} command. */
public final class Main {
    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        Thread.currentThread().setUncaughtExceptionHandler((thread, fault) -> {
            System.err.println("relata: internal error, so the result is unknown: " + fault
                    + Stream.of(fault.getStackTrace())
                            .findFirst()
                            .map(frame -> " in " + frame)
                            .orElse(""));
            System.exit(Status.UNKNOWN.code);
        });
        System.exit(run(arguments, System.in, out, err, Surroundings.ofProcess()));
    }

    static int run(String[] arguments, InputStream in, OutputStream out, OutputStream err, Surroundings surroundings) {
        Console console = new Console(out, err, surroundings);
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
            console.report(e);
            return Status.BAD_INPUT;
        } catch (OutOfMemoryError | StackOverflowError e) {
            console.note(StopReason.MEMORY.description() + (e instanceof StackOverflowError ? " for the stack" : ""));
            return Status.UNKNOWN;
        }
    }
}
