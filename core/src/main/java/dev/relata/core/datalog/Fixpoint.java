package dev.relata.core.datalog;

import dev.relata.core.search.RuleWork;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One program's tables in one search, and the productions that have new rows to look at. These take short turns, so
 * answers come while the work goes on, and more demands may come at any time between turns.
 */
final class Fixpoint {
    final Workspace workspace;
    final RowTable results;

    private final Program program;
    private final @Nullable RowTable[] tables;
    private final @Nullable BestValues[] best;
    private final @Nullable Firing[] firings;

    /** A ring of the productions that are due, each at most once. */
    private final int[] due;

    private final boolean[] isDue;
    private int first;
    private int count;

    Fixpoint(Program program, Workspace workspace) {
        this.program = program;
        this.workspace = workspace;
        this.tables = new RowTable[program.tables.size()];
        this.best = new BestValues[program.relation.preference == 0 ? 0 : tables.length];
        this.firings = new Firing[program.productions.size()];
        this.due = new int[firings.length];
        this.isDue = new boolean[firings.length];
        this.results = table(program.results);
        for (int production : program.starters) {
            schedule(production);
        }
    }

    RowTable table(Program.Heading heading) {
        RowTable table = tables[heading.number];
        if (table == null) {
            boolean hasWitnesses = program.isDeriving && heading.relation != null;
            table = new RowTable(heading.arity, hasWitnesses);
            table.witnesses = hasWitnesses ? new Witnesses() : null;
            tables[heading.number] = table;
            if (heading.relation != null && heading.relation.preference != 0) {
                best[heading.number] = new BestValues(table, heading.relation, workspace.codes);
            }
        }
        return table;
    }

    /** Where the rows for a table go. */
    RowSink sink(Program.Heading heading) {
        RowTable table = table(heading);
        BestValues filter = best.length == 0 ? null : best[heading.number];
        return filter == null ? table : filter;
    }

    /** Asks for the answers of a call, given by its values for the program's inputs. */
    void demand(int[] inputs) {
        Program.Heading demands = program.demands;
        if (demands != null) {
            RowTable table = table(demands);
            int before = table.size;
            table.add(inputs);
            if (table.size > before) {
                wakeReaders(demands);
            }
        }
    }

    /** Whether the results have to be complete before any is read, as a better value may replace it. */
    boolean replacesResults() {
        return best.length > 0;
    }

    /** Whether it is known, without any work, that nothing is left to do. */
    boolean isIdle() {
        return count == 0 && !replacesResults();
    }

    /** Does a little work; false if all demands have been met. */
    boolean turn() {
        if (count == 0) {
            return release();
        }
        int number = due[first];
        first = first + 1 == due.length ? 0 : first + 1;
        count--;
        isDue[number] = false;
        Firing firing = firings[number];
        if (firing == null) {
            firing = new Firing(program.productions.get(number), this);
            firings[number] = firing;
        }
        int before = firing.table.size;
        if (firing.turn()) {
            schedule(number);
        }
        if (firing.table.size > before) {
            wakeReaders(firing.production.table);
        }
        return true;
    }

    void complete() {
        boolean hasWorked = true;
        while (hasWorked) {
            hasWorked = turn();
        }
    }

    private boolean release() {
        boolean hasReleased = false;
        for (int number = 0; number < best.length; number++) {
            BestValues filter = best[number];
            if (filter != null && filter.release()) {
                wakeReaders(program.tables.get(number));
                hasReleased = true;
            }
        }
        return hasReleased;
    }

    private void wakeReaders(Program.Heading table) {
        for (int reader : table.readers) {
            schedule(reader);
        }
    }

    private void schedule(int production) {
        if (!isDue[production]) {
            isDue[production] = true;
            int at = first + count++;
            due[at < due.length ? at : at - due.length] = production;
        }
    }

    void report(List<RuleWork> report) {
        for (Firing firing : firings) {
            if (firing != null) {
                firing.report(report);
            }
        }
    }
}
