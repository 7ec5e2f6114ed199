package dev.relata.core.table;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Choice;
import dev.relata.core.strategy.TaskPool;
import java.util.function.LongConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a branch that reads a growing table must sleep, and for which round it is woken; see {@link Tabled.Order}.
 *
 * <p>To get the smallest derivations first, rounds count calls. A branch that has made 3 calls in all, and reads an answer that
 * took 4, goes on in round 7.
 */
final class Sleeper implements Runnable {
    private final TaskPool pool;
    private final Table table;
    private final Tabled.Order order;

    /** The round of the call, and the branch's depth there, with the calls that it is sure to make later. */
    private final long calledIn;

    private final long depth;

    private @Nullable LongConsumer resume;
    private int awaited = -1;

    /** The answers below this number may be read without sleeping again. */
    private int released;

    Sleeper(TaskPool pool, Table table, Tabled.Order order, long calledIn, long depth) {
        this.pool = pool;
        this.table = table;
        this.order = order;
        this.calledIn = calledIn;
        this.depth = depth;
        this.released = order == Tabled.Order.BREADTH_FIRST ? table.size() : 0;
    }

    /** Whether the running branch, which is inside the reader, is put aside before it reads the answer of this number. */
    boolean fallsAsleep(Choice reader, int number) {
        if (awaited >= 0) {
            released = order == Tabled.Order.BREADTH_FIRST ? table.size() : awaited + 1;
            awaited = -1;
        }
        boolean exists = number < table.size();
        if (exists && (order == Tabled.Order.AS_FOUND || number < released || roundOf(number) <= pool.now())) {
            return false;
        }
        resume = resume == null ? pool.park(reader) : resume;
        awaited = number;
        if (exists) {
            run();
        } else {
            table.await(this);
        }
        return true;
    }

    /** Wakes the branch, for the answer that it awaits. */
    @Override
    public void run() {
        requireNonNull(resume).accept(roundOf(awaited));
    }

    private long roundOf(int number) {
        return order == Tabled.Order.SMALLEST_FIRST ? calledIn + table.costOf(number) : pool.now() + 1;
    }

    /** What an answer adds to the branch's depth. One that was too large to wait for in full counts as that much smaller. */
    long depthAdded(int number) {
        return order == Tabled.Order.SMALLEST_FIRST && number >= 0
                ? Math.max(0, Math.min(roundOf(number), pool.now()) - depth)
                : 0;
    }
}
