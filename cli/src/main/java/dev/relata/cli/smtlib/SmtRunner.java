package dev.relata.cli.smtlib;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.Position;
import dev.relata.adt.text.Source;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Status;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.proofs.format.SmtScript;
import dev.relata.proofs.format.TipProblem;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;

/** Runs SMT-LIB scripts, whole or command by command, and checks their refutations. */
public final class SmtRunner implements SmtScript.Client {
    private final Console console;
    private final Limits limits;
    private final Options options;
    private final ScriptChannels channels;
    private final ScriptProver prover;

    public SmtRunner(Console console, Limits limits, Options options) {
        this.console = console;
        this.limits = limits;
        this.options = options;
        this.channels = new ScriptChannels(console);
        this.prover = new ScriptProver(limits, options.has(Options.Option.TRACE));
    }

    /** The parts of a script, as they arrive. */
    public Status run(Iterator<Source> parts) {
        StringBuilder proofs = options.has(Options.Option.PROOF) ? new StringBuilder() : null;
        SmtScript script = new SmtScript(this, prover, proofs);
        List<Source> read = new ArrayList<>();
        for (boolean goesOn = true; goesOn && parts.hasNext(); ) {
            read.add(parts.next());
            if (TipProblem.isIn(read.get(read.size() - 1))) {
                parts.forEachRemaining(read::add);
                return new TipRunner(console, limits, options).run(joined(read));
            }
            goesOn = script.execute(read.get(read.size() - 1));
        }
        if (options.has(Options.Option.STATS)) {
            console.note(script.statistics());
        }
        if (proofs != null && proofs.length() > 0) {
            options.proofFile().orElseThrow().write(out -> out.append(proofs));
        }
        return script.hasBadInput() ? Status.BAD_INPUT : script.hasUnknown() ? Status.UNKNOWN : Status.YES;
    }

    private static Source joined(List<Source> parts) {
        return Source.of(parts.get(0).name(), parts.stream().map(Source::text).collect(Collectors.joining()));
    }

    @Override
    public void respond(String response) {
        channels.respond(options.has(Options.Option.JSON) ? Json.object("response", Json.string(response)) : response);
    }

    @Override
    public void redirect(boolean isRegular, String channel, Position at) {
        channels.redirect(isRegular, channel, at);
    }

    @Override
    public void explain(Diagnostic reason) {
        channels.explain(reason);
    }

    @Override
    public Budget budget() {
        return limits.budget();
    }

    public Status check(Source script, Source proof) {
        if (TipProblem.isIn(script)) {
            return new TipRunner(console, limits, options).check(script, proof);
        }
        Status status = Status.YES;
        try {
            for (SmtScript.Verdict verdict : SmtScript.check(script, proof, limits::budget, prover)) {
                String outcome = verdict.flaw().isEmpty() ? "verified" : "rejected";
                console.println(
                        options.has(Options.Option.JSON)
                                ? Json.object("check", String.valueOf(verdict.check()), "status", Json.string(outcome))
                                : "check " + verdict.check() + ": " + outcome);
                verdict.flaw().ifPresent(this::explain);
                status = verdict.flaw().isEmpty() ? status : Status.NO;
            }
        } catch (StoppedException e) {
            console.note(e.reason().description());
            return Status.UNKNOWN;
        }
        return status;
    }
}
