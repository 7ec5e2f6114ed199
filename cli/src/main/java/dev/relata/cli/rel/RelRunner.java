package dev.relata.cli.rel;

import dev.relata.adt.Bool;
import dev.relata.adt.Evaluation;
import dev.relata.adt.Expr;
import dev.relata.adt.Script;
import dev.relata.adt.UndefinedException;
import dev.relata.adt.text.Position;
import dev.relata.cli.console.Console;
import dev.relata.cli.console.Ending;
import dev.relata.cli.console.Json;
import dev.relata.cli.console.Limits;
import dev.relata.cli.console.Options;
import dev.relata.cli.console.Options.Option;
import dev.relata.cli.console.Status;
import dev.relata.cli.data.CsvTable;
import dev.relata.cli.data.DataFiles;
import dev.relata.cli.page.Page;
import dev.relata.cli.page.SearchTree;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Data;
import dev.relata.core.Queries;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.StoppedException;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.proofs.tree.Proof;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs queries, explanations and evaluations, alone or from a {@code .rel} file. */
public final class RelRunner {
    private final Console console;
    private final Limits limits;
    private final boolean asJson;
    private final boolean isTraced;
    private final long size;
    private final Options options;
    private final DataFiles dataFiles;

    public RelRunner(Console console, Limits limits, Options options, DataFiles dataFiles) {
        this.dataFiles = dataFiles;
        this.console = console;
        this.limits = limits;
        this.asJson = options.has(Option.JSON);
        this.isTraced = options.has(Option.TRACE);
        this.options = options;
        this.size = options.count(Option.SIZE, 0, -1);
    }

    public Status run(Script script) {
        Theorems theorems = new Theorems(console, options);
        Status status = run(
                script,
                claim -> Proof.parse(claim.proof().orElseThrow()),
                theorems,
                query -> query(query.condition(), query.limit(), query.position()),
                explain -> explain(explain.condition(), explain.limit(), explain.position()));
        options.proofFile().ifPresent(file -> file.write(out -> out.write(theorems.certificate())));
        return status;
    }

    /** Runs a script on top of earlier theorems, with ways to get its proofs and to answer and explain its conditions. */
    public Status run(
            Script script,
            Function<Script.Claim, Proof> proofOf,
            Theorems theorems,
            Function<Script.Query, Status> queries,
            Function<Script.Explain, Status> explanations) {
        script.theory().warnings().forEach(console::report);
        theorems.begin(script, proofOf);
        Status status = Status.YES;
        for (Script.Statement statement : script.statements()) {
            if (statement instanceof Script.Query query) {
                SortLookalikes.in(query.condition(), script.theory(), query.position())
                        .forEach(console::report);
                status = status.and(unlessRefused(query.position(), () -> queries.apply(query)));
            } else if (statement instanceof Script.Explain explain) {
                SortLookalikes.in(explain.condition(), script.theory(), explain.position())
                        .forEach(console::report);
                status = status.and(unlessRefused(explain.position(), () -> explanations.apply(explain)));
            } else if (statement instanceof Script.Eval eval) {
                status = status.and(eval(eval.expression(), eval.position()));
            } else if (statement instanceof Script.Claim claim) {
                SortLookalikes.in(claim.statement(), script.theory(), claim.position())
                        .forEach(console::report);
                status = status.and(theorems.check(claim, limits.budget()));
            }
        }

        return status;
    }

    /** Runs a search. What the engine refuses to run is bad input, at the place that asked for it. */
    public Status unlessRefused(Position at, Supplier<Status> search) {
        try {
            return search.get();
        } catch (UnsupportedGoalException refusal) {
            console.report(at.error(String.valueOf(refusal.getMessage())));
            return Status.BAD_INPUT;
        } catch (StoppedException whileReading) {
            Ending ending = new Ending(0, whileReading.reason());
            if (asJson && options.words().get(0).equals("run")) {
                console.println(Json.object(
                        "line", String.valueOf(at.line()), "answers", "0", "status", Json.word(ending.reason())));
            }
            console.note(ending.summary() + " while reading the rows");
            return Status.UNKNOWN;
        }
    }

    /** A condition or an expression has a position if it stands in a file. */
    public Status query(Bool condition, long limit, @Nullable Position at) {
        Asked asked = new Asked(condition, limit, size, at);
        Answers<Answer> search = search(condition, limit);
        Page page = console.page();
        List<Answer> shown = new ArrayList<>();
        CsvTable table = tableFor(condition);
        Ending ending = Ending.of(search, answer -> {
            print(answer, at, table);
            if (page != null && shown.size() < Page.MOST_ANSWERS) {
                shown.add(answer);
            }
        });
        Status status = asked.statusOf(ending);
        if (asJson && at != null) {
            console.println(asked.jsonOf(ending));
        } else if (status == Status.NO && !asked.hasVariables()) {
            console.println("false");
        }
        String summary = asked.summaryOf(ending);
        console.note(summary);
        if (page != null) {
            page.addQuery(
                    condition.toString(),
                    shown,
                    summary,
                    SearchTree.of(condition, dataFiles.dataFor(condition, limits), options.strategy()));
        }
        limits.report(search);
        return status;
    }

    public Answers<Answer> search(Bool condition, long limit) {
        Data data = dataFiles.dataFor(condition, limits);
        return limits.apply(
                Queries.solve(new Asked(condition, limit, size, null).goal()).over(data), limit);
    }

    public Status explain(Bool condition, long limit, @Nullable Position at) {
        return explainer(condition, limit, at).run();
    }

    public ExplainRunner explainer(Bool condition, long limit, @Nullable Position at) {
        return new ExplainRunner(
                console, limits, options, new Asked(condition, limit, size, at), dataFiles.dataFor(condition, limits));
    }

    /** With {@code --csv}, starts the table for the answers of a condition that has variables. */
    public @Nullable CsvTable tableFor(Bool condition) {
        return options.has(Option.CSV) ? CsvTable.ofAnswers(condition, console) : null;
    }

    public void print(Answer answer, @Nullable Position at, @Nullable CsvTable table) {
        if (table != null) {
            table.print(answer);
        } else {
            console.println(asJson ? labelled(at, "answer", Json.of(answer)) : answer.toString());
        }
    }

    /** A file has results of several kinds, so each says what it is. */
    private static String labelled(@Nullable Position at, String key, String json) {
        return at == null ? json : Json.object("line", String.valueOf(at.line()), key, json);
    }

    public Status eval(Expr<?> expression, @Nullable Position at) {
        try {
            Data data = dataFiles.dataFor(expression, limits);
            Evaluation<?> result = isTraced && data == Data.none()
                    ? expression.evaluate(limits.budget(), step -> console.note(step.toString()))
                    : expression.evaluate(data, limits.budget());
            if (options.has(Option.CSV)) {
                CsvTable.printValue(expression, result.term(), console);
            } else {
                console.println(asJson ? labelled(at, "value", Json.of(result.term())) : result.toString());
            }
            limits.report(result.statistics());
            if (console.page() != null) {
                show(expression, result.toString());
            }
            return Status.YES;
        } catch (UndefinedException e) {
            reportNoValue(expression, at, Json.string("undefined"), String.valueOf(e.getMessage()));
            return Status.NO;
        } catch (StoppedException e) {
            reportNoValue(
                    expression,
                    at,
                    Json.word(e.reason()),
                    e.getMessage() + (e.reason() == StopReason.MEMORY ? "; a recursion may not end" : ""));
            return Status.UNKNOWN;
        }
    }

    private void reportNoValue(Expr<?> expression, @Nullable Position at, String status, String reason) {
        if (asJson && at != null) {
            console.println(labelled(at, "status", status));
        }
        console.note((at == null ? "" : at + ": ") + reason);
        show(expression, reason);
    }

    private void show(Expr<?> expression, String outcome) {
        Page page = console.page();
        if (page != null) {
            page.addValue(expression.toString(), outcome);
        }
    }
}
