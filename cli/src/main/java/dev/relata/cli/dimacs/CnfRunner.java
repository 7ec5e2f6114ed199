package dev.relata.cli.dimacs;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Options.Option;
import dev.relata.cli.console.Status;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Terms;
import dev.relata.proofs.solver.Dimacs;
import dev.relata.proofs.solver.SatResult;
import dev.relata.proofs.solver.SatSolver;
import java.util.Optional;
import java.util.stream.IntStream;

/** Solves {@code .cnf} files, with the output and exit status of the SAT competitions. */
public final class CnfRunner {
    private static final int LINE_LENGTH = 70;

    private final Console console;
    private final Limits limits;
    private final Options options;

    public CnfRunner(Console console, Limits limits, Options options) {
        this.console = console;
        this.limits = limits;
        this.options = options;
    }

    public Status run(Source source) {
        try {
            return solve(Dimacs.read(source));
        } catch (OutOfMemoryError e) {
            return unknown(StopReason.MEMORY);
        }
    }

    private Status solve(Dimacs problem) {
        SatSolver solver = problem.solver();
        SatResult result = solver.solve(limits.budget());
        if (options.has(Option.STATS)) {
            console.note("decisions: " + solver.statistics().decisions() + ", conflicts: "
                    + solver.statistics().conflicts());
        }
        if (result instanceof SatResult.Model model) {
            print(IntStream.rangeClosed(1, problem.variables())
                    .map(variable -> model.isTrue(variable) ? variable : -variable));
            return Status.SATISFIABLE;
        } else if (result instanceof SatResult.Refutation refutation) {
            print("unsatisfiable", "s UNSATISFIABLE");
            options.proofFile().ifPresent(file -> file.write(out -> Dimacs.writeLrat(refutation.proof(), out)));
            return Status.UNSATISFIABLE;
        }
        return unknown(((SatResult.Unknown) result).reason());
    }

    private Status unknown(StopReason reason) {
        print("unknown", "s UNKNOWN");
        console.note(reason.description());
        return Status.UNKNOWN;
    }

    private void print(String status, String line) {
        console.println(options.has(Option.JSON) ? Json.object("status", Json.string(status)) : line);
    }

    private void print(IntStream literals) {
        if (options.has(Option.JSON)) {
            console.println(Json.object(
                    "status",
                    Json.string("satisfiable"),
                    "model",
                    Json.of(Terms.list(literals.mapToObj(Numeral::unbounded).toList()))));
            return;
        }
        console.println("s SATISFIABLE");
        StringBuilder line = new StringBuilder("v");
        literals.forEach(literal -> {
            if (line.append(' ').append(literal).length() > LINE_LENGTH) {
                console.println(line.toString());
                line.setLength(1);
            }
        });
        console.println(line + " 0");
    }

    public Status check(Source problem, String proofName, byte[] proof) {
        Optional<Diagnostic> flaw;
        try {
            flaw = Dimacs.read(problem).checkLrat(proofName, proof, limits.budget());
        } catch (StoppedException e) {
            return unknown(e.reason());
        }
        flaw.ifPresent(console::report);
        print(flaw.isEmpty() ? "verified" : "rejected", flaw.isEmpty() ? "s VERIFIED" : "s NOT VERIFIED");
        return flaw.isEmpty() ? Status.YES : Status.NO;
    }
}
