package dev.relata.core.datalog;

import dev.relata.core.rows.Rows;

/** One of a join's nested loops: it gives slots their values, once for each solution of its conjuncts. */
abstract class JoinLoop {
    final Join join;

    JoinLoop(Join join) {
        this.join = join;
    }

    static JoinLoop of(Join join, JoinPlan.Loop loop) {
        return loop.conjuncts().size() > 1
                ? new Intersection(join, loop)
                : of(join, loop.conjuncts().get(0), loop.accesses().get(0));
    }

    static JoinLoop of(Join join, Conjunct conjunct, Access access) {
        if (conjunct instanceof Conjunct.Holds call) {
            int source = call.relation().source;
            return join.workspace.sources[source] instanceof Rows rows
                    ? new FactScan(join, access, rows)
                    : new StoreScan(join, access, source);
        } else if (conjunct instanceof Program.Reads reads) {
            return new TableScan(join, access, reads);
        } else if (conjunct instanceof Program.Asks asks) {
            return new AskingScan(join, access, asks);
        } else if (conjunct instanceof Conjunct.Summary summary) {
            return new Summing(join, summary, access);
        }
        return Deciding.of(join, conjunct, access);
    }

    /** Before its join starts, or starts again. */
    void prepare() {}

    /** Starts, with the values that the outer loops have given. */
    abstract void open();

    /** Goes on to the next solution; false if there is none. */
    abstract boolean next();

    /** Does now whatever it would change in shared state later; false if it cannot. */
    boolean becomeReadOnly() {
        return false;
    }
}
