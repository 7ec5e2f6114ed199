package dev.relata.cli.repl;

import dev.relata.cli.console.Console;
import dev.relata.cli.console.Ending;
import dev.relata.core.Answers;
import dev.relata.core.search.StopReason;
import java.util.Iterator;
import java.util.function.Consumer;

/** Prints the results of a search a page at a time. */
final class Pager<T> {
    private static final int PAGE = 10;

    private final Console console;
    private final Answers<T> search;
    private final Iterator<T> results;
    private final Consumer<T> printer;
    private final Runnable ifNone;
    private long answered;

    /** The last action runs if the search is complete without a result. */
    Pager(Console console, Answers<T> search, Consumer<T> printer, Runnable ifNone) {
        this.console = console;
        this.search = search;
        this.results = search.iterator();
        this.printer = printer;
        this.ifNone = ifNone;
    }

    /** False when the search has ended. It does not look for an eleventh answer, which may take for ever. */
    boolean printPage() {
        for (int count = 0; count < PAGE; count++) {
            if (!results.hasNext()) {
                if (answered == 0 && search.stopReason() == StopReason.COMPLETE) {
                    ifNone.run();
                }
                console.note(new Ending(answered, search.stopReason()).summary());
                return false;
            }
            printer.accept(results.next());
            answered++;
        }
        console.note(answered + " answers so far; press Enter for more");
        return true;
    }
}
