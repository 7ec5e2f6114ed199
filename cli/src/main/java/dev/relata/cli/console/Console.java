package dev.relata.cli.console;

import dev.relata.adt.lang.Spelling;
import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.cli.page.Page;
import dev.relata.core.search.Statistics;
import dev.relata.core.search.StopReason;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Locale;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** Standard output for results and standard error for all else, both in UTF-8 whatever the locale. */
public final class Console {
    private static final int MOST_ERRORS = 100;

    private final OutputStream out;
    private final OutputStream err;
    public final Surroundings surroundings;
    private final StringBuilder pending = new StringBuilder();
    private boolean isProgressShown;
    private boolean isInLine;
    private boolean hasPrinted;
    private @Nullable Page page;

    /** Standard output takes no more. */
    public static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1;

        public final Status status;

        public Closed(Status status) {
            super(null, null, false, false);
            this.status = status;
        }
    }

    public Console(OutputStream out, OutputStream err, Surroundings surroundings) {
        this.out = out;
        this.err = err;
        this.surroundings = surroundings;
    }

    /** Has all that is printed go to a page too. */
    public void record(Page newPage) {
        page = newPage;
    }

    public @Nullable Page page() {
        return page;
    }

    /** Results are gathered, and written when there are many or when a running search calls {@link #flush}. */
    public synchronized void print(String text) {
        if (page != null) {
            page.addOutput(text);
        }
        hasPrinted = true;
        pending.append(text);
        if (pending.length() >= 1 << 15) {
            flush();
        }
    }

    public synchronized void println(String line) {
        print(line);
        print("\n");
    }

    /** Whether there has been any result. */
    public synchronized boolean hasPrinted() {
        return hasPrinted;
    }

    public synchronized void flush() {
        if (pending.length() == 0) {
            return;
        }
        clearProgress();
        byte[] bytes = pending.toString().getBytes(StandardCharsets.UTF_8);
        pending.setLength(0);
        isInLine = bytes[bytes.length - 1] != '\n';
        try {
            out.write(bytes);
            out.flush();
        } catch (IOException e) {
            // A reader that has seen enough is no error, but a full disk is. Java tells them apart only by the message.
            if (String.valueOf(e.getMessage()).toLowerCase(Locale.ROOT).contains("pipe")) {
                throw new Closed(Status.YES);
            }
            writeError("relata: cannot write the results: " + e.getMessage() + "\n");
            throw new Closed(Status.UNKNOWN);
        }
    }

    /** Writes a line to standard error, after the results so far. */
    public synchronized void note(String line) {
        flush();
        clearProgress();
        writeError(line + "\n");
    }

    public void report(Diagnostic diagnostic) {
        String word = diagnostic.isError() ? "error:" : "warning:";
        int start = diagnostic.position().toString().length() + 2;
        String text = diagnostic.toString();
        note(text.substring(0, start)
                + paint(word, diagnostic.isError() ? Status.NO : Status.UNKNOWN, 2)
                + text.substring(start + word.length()));
        if (page != null) {
            page.addProblem(text);
        }
    }

    public void report(InputException error) {
        error.errors().stream().limit(MOST_ERRORS).forEach(this::report);
        if (error.errors().size() > MOST_ERRORS) {
            note("and " + Spelling.count(error.errors().size() - MOST_ERRORS, "more error"));
        }
    }

    /** A text in the colour of a status, if the stream of this number shows colour. */
    public String paint(String text, Status status, int stream) {
        int colour = status == Status.YES ? 32 : status == Status.UNKNOWN ? 33 : 31;
        return surroundings.showsColour(stream) ? "\u001B[" + colour + "m" + text + "\u001B[0m" : text;
    }

    void endProcessAfter(Duration delay) {
        if (!surroundings.ownsProcess()) {
            return;
        }
        Thread watchdog = new Thread(() -> {
            long end = System.nanoTime() + delay.toNanos();
            while (System.nanoTime() < end) {
                LockSupport.parkNanos(end - System.nanoTime());
            }
            try {
                note(StopReason.TIME.description());
            } finally {
                System.exit(Status.UNKNOWN.code);
            }
        });
        watchdog.setDaemon(true);
        watchdog.start();
    }

    void progress(Statistics work) {
        if (showsProgress(work)) {
            progress(
                    (work.answers() == 0 ? "" : Spelling.count(work.answers(), "answer") + ", ")
                            + Spelling.count(work.steps(), "step"),
                    work);
        }
    }

    /** Only work that has taken a second shows its progress, and only on a terminal. */
    public boolean showsProgress(Statistics work) {
        return surroundings.isTerminal(2) && work.elapsed().toSeconds() >= 1;
    }

    /** Says what has been done so far, on a line that the next output wipes out. */
    public synchronized void progress(String done, Statistics work) {
        if (!isInLine) {
            writeError("\r" + done + ", " + work.elapsed().toSeconds() + " s\u001B[K");
            isProgressShown = true;
        }
    }

    private void clearProgress() {
        if (isProgressShown) {
            isProgressShown = false;
            writeError("\r\u001B[K");
        }
    }

    private void writeError(String text) {
        try {
            err.write(text.getBytes(StandardCharsets.UTF_8));
            err.flush();
        } catch (IOException e) {
            // There is nowhere left to say so, and the results may still be wanted.
        }
    }
}
