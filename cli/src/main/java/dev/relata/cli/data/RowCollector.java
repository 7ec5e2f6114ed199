package dev.relata.cli.data;

import dev.relata.adt.text.Diagnostic;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Position;
import dev.relata.cli.console.Console;
import dev.relata.core.Facts;
import dev.relata.core.budget.Meter;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;

/** Gathers one relation's rows from its files, with the errors that are found on the way. */
final class RowCollector {
    private static final int MOST_ERRORS = 10;

    final String relation;
    final List<DataColumn> columns;

    private final Meter meter;
    private final Console console;
    private final List<Diagnostic> errors = new ArrayList<>();
    private Facts.Builder rows;
    private boolean isAtFirstRow = true;

    /** The meter counts a step for each row. */
    RowCollector(String relation, List<DataColumn> columns, Meter meter, Console console) {
        this.relation = relation;
        this.columns = columns;
        this.meter = meter;
        this.console = console;
        this.rows = Facts.builder(columns.size());
    }

    /** Either all columns have names, or none has. */
    boolean hasNames() {
        return !columns.get(0).name.isEmpty();
    }

    /** Whether no row has been taken or refused yet. */
    boolean isAtFirstRow() {
        return isAtFirstRow;
    }

    void add(long number) {
        rows.addBig(number);
    }

    void add(Term<?> value) {
        rows.add(value);
    }

    void endRow() {
        rows.endRow();
        isAtFirstRow = false;
        meter.step();
    }

    /** Passes a row without data. */
    void skipRow() {
        meter.step();
    }

    /** Gives up the present row. Reading goes on only to find a few more errors, so no row need be kept. */
    void refuse(Diagnostic error) {
        errors.add(error);
        isAtFirstRow = false;
        rows = Facts.builder(columns.size());
        if (errors.size() == MOST_ERRORS) {
            errors.add(Position.of(error.position().source().name())
                    .error("reading stops after " + MOST_ERRORS + " bad rows"));
            throw new InputException(errors);
        }
    }

    /** An exception for an error that nothing can be read after, and for those before it. */
    InputException failure(Diagnostic last) {
        errors.add(last);
        return new InputException(errors);
    }

    void warn(Position at, String message) {
        console.report(at.warning(message));
    }

    /** Throws an {@link InputException} if any row was refused. */
    Facts finish() {
        if (!errors.isEmpty()) {
            throw new InputException(errors);
        }
        return rows.build();
    }
}
