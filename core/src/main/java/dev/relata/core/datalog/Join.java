package dev.relata.core.datalog;

import dev.relata.core.term.Term;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the loops of a plan, and can stop between any two steps to go on later. Belongs to one thread at a time. */
final class Join {
    final Firing firing;
    final Workspace workspace;
    final JoinPlan plan;

    /** The code in each slot. */
    final int[] values;

    /** Steps since the turn began. */
    long work;

    private final JoinLoop[] loops;
    private final int[] head;
    private final int[] row;
    private final RowSink sink;
    private final @Nullable Witnesses witnesses;

    /** The innermost loop, if it is one that can give all its rows in one go. */
    private final @Nullable Scan drained;

    private int depth = -1;

    Join(Firing firing, JoinPlan plan, RowSink sink) {
        this.firing = firing;
        this.workspace = firing.fixpoint.workspace;
        this.plan = plan;
        this.sink = sink;
        this.witnesses = firing.table.witnesses;
        List<Term<?>> slots = firing.production.rule.slots();
        this.values = new int[slots.size()];
        for (int slot = 0; slot < values.length; slot++) {
            values[slot] = slots.get(slot).isGround() ? workspace.codes.codeOf(slots.get(slot)) : 0;
        }
        this.head = firing.production.headSlots;
        this.row = new int[head.length];
        this.loops = new JoinLoop[plan.loops().size()];
        for (int i = 0; i < loops.length; i++) {
            loops[i] = JoinLoop.of(this, plan.loops().get(i));
        }
        int last = loops.length - 1;
        this.drained = last > 0 && last == plan.lastForHead() && loops[last] instanceof Scan scan ? scan : null;
    }

    /** Has the loops see the rows that have come since the last start. */
    void prepare() {
        for (JoinLoop loop : loops) {
            loop.prepare();
        }
    }

    /** Starts a plan that reads no table. */
    void start() {
        depth = 0;
        if (loops.length > 0) {
            loops[0].open();
        }
    }

    /** Starts with a range of the first loop's rows. */
    void startOn(int from, int to) {
        depth = 0;
        ((Scan) loops[0]).openOn(from, to);
    }

    /** The first loop, if others can take a share of its rows. */
    @Nullable
    Scan divisibleLoop() {
        return plan.lastForHead() >= 0 && loops[0] instanceof Scan first && first.isDivisible() ? first : null;
    }

    /** See {@link JoinLoop#becomeReadOnly}. */
    boolean becomeReadOnly() {
        for (JoinLoop loop : loops) {
            if (!loop.becomeReadOnly()) {
                return false;
            }
        }
        return true;
    }

    boolean isOver() {
        return depth < 0;
    }

    /** Takes about this many steps, or fewer if that ends it, and tells how many. */
    long run(long quota) {
        int last = loops.length - 1;
        int at = depth;
        work = 0;
        if (last < 0) {
            emit();
            at = -1;
        }
        while (at >= 0 && work < quota) {
            work++;
            if (!loops[at].next()) {
                at--;
            } else if (at == last) {
                emit();
                at = plan.lastForHead();
            } else if (at + 1 == last && drained != null) {
                drained.open();
                drained.drain();
            } else {
                loops[++at].open();
            }
        }
        depth = at;
        return work;
    }

    void emit() {
        for (int column = 0; column < row.length; column++) {
            row[column] = values[head[column]];
        }
        if (witnesses != null) {
            if (firing.table.contains(row)) {
                return;
            }
            witnesses.offered = new Witnesses.Witness(firing.fixpoint, firing.production, values.clone());
        }
        sink.add(row);
    }

    /** Emits a row for each of some codes in a slot. Most are often repeats, which the table can drop in one go. */
    void emitEach(int slot, int[] codes, int count) {
        int column = -1;
        int occurrences = 0;
        for (int i = 0; i < row.length; i++) {
            row[i] = values[head[i]];
            column = head[i] == slot ? i : column;
            occurrences += head[i] == slot ? 1 : 0;
        }
        int left = occurrences == 1 ? firing.table.dropSomeKnown(row, column, codes, count) : count;
        for (int i = 0; i < left; i++) {
            values[slot] = codes[i];
            emit();
        }
    }

    /** The value in a slot. */
    Term<?> term(int slot) {
        return firing.production.term(slot, values, workspace);
    }

    /** Gives a slot a value, or if it has one, tells whether it is that. */
    boolean agree(int slot, boolean hasValue, int code) {
        if (hasValue) {
            return values[slot] == code;
        }
        values[slot] = code;
        return true;
    }
}
