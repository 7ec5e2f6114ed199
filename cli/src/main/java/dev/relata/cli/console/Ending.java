package dev.relata.cli.console;

import dev.relata.adt.lang.Spelling;
import dev.relata.core.Answers;
import dev.relata.core.search.StopReason;
import java.util.function.Consumer;

/** How a search ended. */
public record Ending(long answers, StopReason reason) {
    /** Takes all the answers that the budget and the memory allow. */
    public static <T> Ending of(Answers<T> search, Consumer<T> printer) {
        long count = 0;
        try {
            for (T answer : search) {
                printer.accept(answer);
                count++;
            }
            return new Ending(count, search.stopReason());
        } catch (OutOfMemoryError e) {
            return new Ending(count, StopReason.MEMORY);
        }
    }

    /** Whether the search did what it was asked to. */
    public boolean isAsAsked() {
        return reason == StopReason.COMPLETE || reason == StopReason.LIMIT;
    }

    public String count() {
        return Spelling.count(answers, "answer");
    }

    public String summary() {
        return count() + ", " + reason.description();
    }

    /** The same for a search within a bound on size, or -1 for none. */
    public String summaryUpTo(long size) {
        return reason == StopReason.COMPLETE && size >= 0 ? count() + " up to size " + size : summary();
    }
}
