package dev.relata.core.datalog;

import dev.relata.core.search.RuleWork;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One production in one search. For each table in its body it remembers how many rows it has seen, and joins the newer
 * ones with the seen rows of the others. So it finds each instance of its rule once, in whatever order rows come
 * (semi-naive evaluation, without rounds).
 */
final class Firing {
    /** The steps of one turn. */
    private static final int TURN = 1 << 12;

    /** A production that has taken this many steps is worth the start of threads. */
    private static final long WORTH_SHARING = 1 << 18;

    /** One thread adds all the rows, so sharing pays only if they are few for the steps taken. */
    private static final long STEPS_PER_ROW = 16;

    final Program.Production production;
    final Fixpoint fixpoint;
    final RowTable table;
    final RowSink sink;

    /** By plan: the table that it starts with, and how many of its rows have been joined. */
    private final RowTable[] read;

    private final int[] seen;
    private final @Nullable Join[] joins;
    private final boolean isTimed;

    /** By plan, the rows added and the time taken, if that is wanted. */
    private final long[] tally;

    private int plan = -1;
    private @Nullable Join running;
    private @Nullable SharedJoin sharing;
    private long steps;

    Firing(Program.Production production, Fixpoint fixpoint) {
        this.production = production;
        this.fixpoint = fixpoint;
        this.table = fixpoint.table(production.table);
        this.sink = fixpoint.sink(production.table);
        this.read = new RowTable[production.reads.size()];
        for (int i = 0; i < read.length; i++) {
            read[i] = fixpoint.table(production.reads.get(i).table());
        }
        this.seen = new int[read.length];
        this.joins = new Join[production.plans.size()];
        this.isTimed = fixpoint.workspace.machine.isCounting();
        this.tally = new long[isTimed ? 2 * joins.length : 0];
    }

    /** How many rows of a table in the body may be joined with another's new ones. */
    int seenOf(int place) {
        return seen[place];
    }

    /** Works for a while; whether there may be more to do. */
    boolean turn() {
        long start = isTimed ? System.nanoTime() : 0;
        Join join = running == null ? startNext() : running;
        if (join == null) {
            return false;
        }
        int before = taken();
        if (sharing == null && steps > WORTH_SHARING && steps > STEPS_PER_ROW * table.size) {
            sharing = SharedJoin.of(this, join);
        }
        long work = sharing == null ? join.run(TURN) : sharing.run();
        boolean isOver = sharing == null ? join.isOver() : sharing.isOver();
        running = isOver ? null : join;
        sharing = isOver ? null : sharing;
        steps += work;
        if (isTimed) {
            tally[2 * plan] += taken() - before;
            tally[2 * plan + 1] += System.nanoTime() - start;
        }
        fixpoint.workspace.charge(work);
        return !isOver || hasNewRows();
    }

    private int taken() {
        return sink instanceof BestValues filter ? filter.accepted : table.size;
    }

    private boolean hasNewRows() {
        for (int i = 0; i < read.length; i++) {
            if (read[i].size > seen[i]) {
                return true;
            }
        }
        return false;
    }

    private @Nullable Join startNext() {
        if (read.length == 0) {
            plan = 0;
            return started(0, 0);
        }
        for (int tried = 0; tried < read.length; tried++) {
            plan = plan + 1 == read.length ? 0 : plan + 1;
            int from = seen[plan];
            seen[plan] = read[plan].size;
            if (from < seen[plan] && hasSeenRowsOfAll()) {
                return started(from, seen[plan]);
            }
        }
        return null;
    }

    private boolean hasSeenRowsOfAll() {
        for (int count : seen) {
            if (count == 0) {
                return false;
            }
        }
        return true;
    }

    private Join started(int from, int to) {
        Join join = joins[plan];
        if (join == null) {
            join = new Join(this, production.plans.get(plan), sink);
            joins[plan] = join;
        }
        join.prepare();
        if (read.length == 0) {
            join.start();
        } else {
            join.startOn(from, to);
        }
        return join;
    }

    void report(List<RuleWork> report) {
        for (int i = 0; i < joins.length; i++) {
            if (joins[i] != null) {
                String spelled = production.plans.get(i).spell(production);
                report.add(new RuleWork(
                        FlatRule.shown(production.rule.name()),
                        spelled,
                        tally[2 * i],
                        Duration.ofNanos(tally[2 * i + 1])));
            }
        }
    }
}
