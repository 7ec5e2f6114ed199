package dev.relata.cli;

import dev.relata.core.search.Statistics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Locale;

/** Standard output for results and standard error for all else, both in UTF-8 whatever the locale. */
final class Console {
    private final OutputStream out;
    private final OutputStream err;
    private final boolean showsProgress;
    private final StringBuilder pending = new StringBuilder();
    private boolean isProgressShown;
    private boolean isInLine;

    /** Standard output takes no more. */
    static final class Closed extends RuntimeException {
        private static final long serialVersionUID = 1;

        final Status status;

        Closed(Status status) {
            super(null, null, false, false);
            this.status = status;
        }
    }

    Console(OutputStream out, OutputStream err, boolean showsProgress) {
        this.out = out;
        this.err = err;
        this.showsProgress = showsProgress;
    }

    /** Results are gathered, and written when there are many or when a running search calls {@link #flush}. */
    void print(String text) {
        pending.append(text);
        if (pending.length() >= 1 << 15) {
            flush();
        }
    }

    void println(String line) {
        pending.append(line);
        print("\n");
    }

    void flush() {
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
    void note(String line) {
        flush();
        clearProgress();
        writeError(line + "\n");
    }

    void progress(Statistics work) {
        if (showsProgress && !isInLine && work.elapsed().toSeconds() >= 1) {
            writeError("\r" + work.answers() + " answers, " + work.steps() + " steps, "
                    + work.elapsed().toSeconds() + " s\u001B[K");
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
