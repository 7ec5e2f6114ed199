package dev.relata.cli.scheme;

import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Ending;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Status;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import java.util.function.Consumer;

/** Runs {@code .scm} files: a line for each {@code run}. */
public record SchemeRunner(Console console, Limits limits, boolean asJson) {
    public Status run(Source source) {
        Status status = Status.YES;
        for (SchemeProgram.Run run : SchemeProgram.read(source)) {
            Answers<Answer> search = limits.apply(Queries.solve(run.variables(), run.goal()), run.limit());
            console.print(asJson ? "[" : "(");
            Ending ending = Ending.of(search, new ListPrinter());
            console.println(asJson ? "]" : ")");
            console.note(ending.summary());
            limits.report(search.statistics());
            status = status.and(ending.isAsAsked() ? Status.YES : Status.UNKNOWN);
        }
        return status;
    }

    private final class ListPrinter implements Consumer<Answer> {
        private String separator = "";

        @Override
        public void accept(Answer answer) {
            String text = SchemeWriter.write(answer);
            console.print(separator + (asJson ? Json.string(text) : text));
            separator = asJson ? "," : " ";
        }
    }
}
