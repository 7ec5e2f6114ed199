package dev.relata.cli.scheme;

import dev.relata.adt.text.Diagnostic;
import dev.relata.cli.scheme.goal.Stager;
import dev.relata.core.Answer;
import dev.relata.core.Queries;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import java.util.ArrayList;
import java.util.List;

/** Keeps a program's queries for a caller that runs them itself. */
final class QueryCollector implements SchemeProgram.Outside {
    final List<SchemeProgram.Run> runs = new ArrayList<>();

    @Override
    public void show(Stager.Staged query, long limit) {
        runs.add(new SchemeProgram.Run(query.variables(), query.goal(), limit));
    }

    @Override
    public List<Answer> answers(Stager.Staged query, long limit) {
        return Queries.solve(query.variables(), query.goal()).limit(limit).toList();
    }

    @Override
    public Budget budget() {
        return Budget.unlimited();
    }

    @Override
    public boolean goesOnAfter(StopReason reason) {
        return false;
    }

    @Override
    public void print(String text) {}

    @Override
    public void printError(String text) {}

    @Override
    public void warn(Diagnostic warning) {}
}
