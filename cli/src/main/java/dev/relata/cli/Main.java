package dev.relata.cli;

import dev.relata.adt.text.InputException;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Status;
import dev.relata.cli.console.Surroundings;
import dev.relata.core.search.StopReason;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;

/** The entry point of the {@code relata} command. */
public final class Main {
    /** No lambda, since linking one that the class-data archive lacks would slow every start. */
    static final class LastResort implements Thread.UncaughtExceptionHandler {
        @Override
        public void uncaughtException(Thread thread, Throwable fault) {
            StackTraceElement[] frames = fault.getStackTrace();
            System.err.println("relata: internal error, so the result is unknown: " + fault
                    + (frames.length == 0 ? "" : " in " + frames[0]));
            System.exit(Status.UNKNOWN.code);
        }
    }

    private Main() {}

    /** Runs one command, and exits with its status. */
    public static void main(String[] arguments) {
        OutputStream out = new FileOutputStream(FileDescriptor.out);
        OutputStream err = new FileOutputStream(FileDescriptor.err);
        Thread.currentThread().setUncaughtExceptionHandler(new LastResort());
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
