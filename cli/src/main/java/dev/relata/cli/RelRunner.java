package dev.relata.cli;

import dev.relata.adt.Bool;
import dev.relata.adt.Evaluation;
import dev.relata.adt.Expr;
import dev.relata.adt.Script;
import dev.relata.adt.UndefinedException;
import dev.relata.cli.Options.Option;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import java.util.List;

/** Runs queries and evaluations, alone or from a {@code .rel} file. */
final class RelRunner {
    private final Console console;
    private final Limits limits;
    private final boolean asJson;
    private final boolean isTraced;
    private final long size;
    private final List<String> certificates;

    RelRunner(Console console, Limits limits, Options options) {
        this.console = console;
        this.limits = limits;
        this.asJson = options.has(Option.JSON);
        this.isTraced = options.has(Option.TRACE);
        this.certificates = options.all(Option.PROOF);
        this.size = options.count(Option.SIZE, 0, -1);
    }

    Status run(Script script) {
        script.theory().warnings().forEach(warning -> console.note(warning.toString()));
        Theorems theorems = new Theorems(script, console, limits, asJson);
        Status status = Status.YES;
        for (Script.Statement statement : script.statements()) {
            if (statement instanceof Script.Query query) {
                status = status.and(query(query.condition(), query.limit()));
            } else if (statement instanceof Script.Eval eval) {
                status = status.and(eval(eval.expression(), eval.position() + ": "));
            } else if (statement instanceof Script.Claim claim) {
                status = status.and(theorems.check(claim));
            }
        }
        for (String file : certificates) {
            OutputFile.writeProof(file, out -> out.write(theorems.certificate()));
        }
        return status;
    }

    Status query(Bool condition, long limit) {
        boolean hasVariables = !condition.toTerm().isGround();
        boolean isBounded = size >= 0 && hasVariables;
        Answers<Answer> search = limits.apply(Queries.solve(isBounded ? condition.upToSize(size) : condition), limit);
        Ending ending = Ending.of(search, answer -> console.println(asJson ? Json.of(answer) : answer.toString()));
        boolean isExhausted = ending.reason() == StopReason.COMPLETE;
        if (isExhausted && !hasVariables && ending.answers() == 0) {
            console.println("false");
        }
        console.note(isExhausted && isBounded ? ending.count() + " up to size " + size : ending.summary());
        limits.report(search.statistics());
        if (ending.answers() > 0) {
            return ending.isAsAsked() ? Status.YES : Status.UNKNOWN;
        }
        return isExhausted && !isBounded ? Status.NO : Status.UNKNOWN;
    }

    /** The prefix says where the expression is, if it has no value. */
    Status eval(Expr<?> expression, String prefix) {
        try {
            Evaluation<?> result = isTraced
                    ? expression.evaluate(limits.budget(), step -> console.note(step.toString()))
                    : expression.evaluate(limits.budget());
            console.println(asJson ? Json.of(result.term()) : result.toString());
            limits.report(result.statistics());
            return Status.YES;
        } catch (UndefinedException e) {
            console.note(prefix + e.getMessage());
            return Status.NO;
        } catch (StoppedException e) {
            console.note(prefix + e.getMessage());
            return Status.UNKNOWN;
        }
    }
}
