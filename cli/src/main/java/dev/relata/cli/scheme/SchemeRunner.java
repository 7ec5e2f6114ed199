package dev.relata.cli.scheme;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Ending;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Status;
import dev.relata.cli.scheme.goal.Stager;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.budget.Halt;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Runs miniKanren programs: a line for each {@code run} at the top level, and whatever they print themselves. */
public final class SchemeRunner implements SchemeProgram.Outside {
    /** Expanding and staging recurse on the nesting of code, which macros can make deep. It is mapped only as it is used. */
    private static final long STACK_BYTES = 1L << 30;

    private final Console console;
    private final Limits limits;
    private final boolean asJson;
    private final StringBuilder outputLine = new StringBuilder();
    private final StringBuilder errorLine = new StringBuilder();
    private Status status = Status.YES;
    private @Nullable Throwable thrown;

    public SchemeRunner(Console console, Limits limits, boolean asJson) {
        this.console = console;
        this.limits = limits;
        this.asJson = asJson;
    }

    public Status run(Source source) {
        Runnable work = new Runnable() {
            @Override
            public void run() {
                try {
                    runHere(source);
                } catch (RuntimeException | Error e) {
                    thrown = e;
                }
            }
        };
        Thread thread = new Thread(null, work, "relata-scheme", STACK_BYTES);
        thread.setDaemon(true);
        thread.start();
        while (thread.isAlive()) {
            try {
                thread.join();
            } catch (InterruptedException e) {
                thread.interrupt();
            }
        }
        if (thrown != null) {
            throw Halt.rethrow(thrown);
        }
        return status;
    }

    private void runHere(Source source) {
        try {
            new SchemeProgram(source, this).runMain();
        } catch (Halt halt) {
            stopped(halt.reason());
        } finally {
            print(outputLine.length() == 0 ? "" : "\n");
            printError(errorLine.length() == 0 ? "" : "\n");
        }
    }

    private void stopped(StopReason reason) {
        console.note(reason.description());
        status = Status.UNKNOWN;
    }

    @Override
    public Budget budget() {
        return limits.budget();
    }

    @Override
    public boolean goesOnAfter(StopReason reason) {
        if (limits.goesOnAfter(reason)) {
            stopped(reason);
            return true;
        }
        return false;
    }

    private Answers<Answer> search(Stager.Staged query, long limit) {
        Answers<Answer> search = limits.apply(Queries.solve(query.variables(), query.goal()), limit);
        search = query.hasHostCode() ? search.parallel(1) : search;
        return query.hasEffects() ? limits.inTurn(search) : search;
    }

    @Override
    public void show(Stager.Staged query, long limit) {
        Answers<Answer> search = limits.sized(search(query, limit));
        AnswerLine line = new AnswerLine(query.hasEffects());
        Ending ending;
        try {
            ending = Ending.of(search, line);
        } catch (InputException e) {
            line.abandon();
            throw e;
        }
        line.end();
        console.note(ending.summaryUpTo(limits.sizeOfDraws()));
        limits.report(search);
        status = status.and(ending.isAsAsked() ? Status.YES : Status.UNKNOWN);
    }

    @Override
    public List<Answer> answers(Stager.Staged query, long limit) {
        // The option's limit on answers is for what is printed; it must not change what the program computes.
        Answers<Answer> search = search(query, limit).limit(limit);
        List<Answer> answers = search.toList();
        limits.report(search.statistics());
        if (!new Ending(answers.size(), search.stopReason()).isAsAsked()) {
            throw new Halt(search.stopReason());
        }
        return answers;
    }

    @Override
    public void print(String text) {
        if (!asJson) {
            console.print(text);
            return;
        }
        for (String line : wholeLines(outputLine, text)) {
            console.println(Json.object("output", Json.string(line)));
        }
    }

    @Override
    public void printError(String text) {
        for (String line : wholeLines(errorLine, text)) {
            console.note(line);
        }
    }

    /** Adds a text to an unfinished line, and takes the lines that this finishes. */
    private static List<String> wholeLines(StringBuilder unfinished, String text) {
        List<String> lines = new ArrayList<>();
        int start = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
            lines.add(unfinished.append(text, start, end).toString());
            unfinished.setLength(0);
            start = end + 1;
        }
        unfinished.append(text, start, text.length());
        return lines;
    }

    @Override
    public void warn(Diagnostic warning) {
        console.report(warning);
    }

    /** Prints a run's answers as they come; or at the end, if the search may print too. */
    private final class AnswerLine implements Consumer<Answer> {
        private final @Nullable StringBuilder held;
        private boolean isOpen;

        AnswerLine(boolean isHeld) {
            this.held = isHeld ? new StringBuilder() : null;
        }

        @Override
        public void accept(Answer answer) {
            String text = SchemeWriter.write(answer);
            add(isOpen ? (asJson ? "," : " ") : (asJson ? "[" : "("));
            add(asJson ? Json.string(text) : text);
            isOpen = true;
        }

        private void add(String text) {
            if (held == null) {
                console.print(text);
            } else {
                held.append(text);
            }
        }

        void end() {
            add(isOpen ? (asJson ? "]" : ")") : (asJson ? "[]" : "()"));
            console.println(held == null ? "" : held.toString());
        }

        /** The list stays open, so that no one takes it for all the answers. */
        void abandon() {
            console.print(isOpen && held == null ? "\n" : "");
        }
    }
}
