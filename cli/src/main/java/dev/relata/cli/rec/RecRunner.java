package dev.relata.cli.rec;

import dev.relata.adt.Rewrite;
import dev.relata.adt.access.Semantics;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.StepListener;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Options.Option;
import dev.relata.cli.console.Status;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;

/** Runs {@code .rec} files: a line for each normal form. */
public record RecRunner(Console console, Limits limits, Options options) {
    public Status run(Source source) {
        StepListener tracer = !options.has(Option.TRACE)
                ? null
                : (call, equation, result) -> {
                    if (equation > 0) {
                        console.note(new Rewrite(call, result, call.functor().name() + "." + equation).toString());
                    }
                };
        Status status = Status.YES;
        for (Term<?> term : RecReader.read(source)) {
            Meter meter = new Meter(limits.budget());
            try {
                Term<?> normalForm = Semantics.evaluate(term, meter, tracer);
                if (options.has(Option.JSON)) {
                    console.print(Json.of(normalForm));
                } else {
                    RecWriter.write(normalForm, text -> {
                        console.print(text);
                        meter.poll();
                    });
                }
                console.println("");
                limits.report(meter.statistics());
            } catch (Halt halt) {
                console.note(halt.reason().description());
                if (!limits.goesOnAfter(halt.reason())) {
                    return Status.UNKNOWN;
                }
                // Each later term keeps its line.
                console.println(options.has(Option.JSON) ? Json.object("status", Json.word(halt.reason())) : "");
                status = Status.UNKNOWN;
            }
        }
        return status;
    }
}
