package dev.relata.core.strategy;

import dev.relata.core.budget.Halt;
import dev.relata.core.reify.Reified;
import dev.relata.core.store.Store;
import dev.relata.core.store.Version;
import dev.relata.core.strategy.SearchNode.Clauses;
import dev.relata.core.strategy.SearchNode.Fork;
import dev.relata.core.strategy.SearchNode.Task;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Bounds what switching between branches costs. A switch takes as long as the two differ, and branches that take turns at
 * answering would force one for each answer. So while switches outweigh the work between them, an answer is stopped at the first
 * fork whose other side is far from it. Its own side then runs on, for work in proportion to the switch, and each of its answers
 * is dealt with while its state is at hand: a final one is read out, and the goals that follow any other are started.
 *
 * <p>The order cannot change, since none of that depends on when it is done. The work that may be in vain takes about as long as
 * the switching that called for it.
 */
final class Lookahead {
    /** A switch of fewer changes is not worth this. Tests lower it, to reach this code. */
    static final int LONG_SWITCH = Integer.getInteger("relata.far", 256);

    /** About how many changes of a switch take as long as running to a suspension. */
    private static final int CHANGES_PER_TICK = Math.min(16, LONG_SWITCH);

    private final Scheduler scheduler;
    private final Store store;
    private final Supplier<Reified> reader;

    /** The changes made by long switches, less what the work until {@link #settledAt} has made up for. */
    private long debt;

    private long settledAt;
    private long prepared;
    private int latestSwitch;
    private boolean isRunning;

    /** An answer, and the level at which those of its stream come. */
    private record Cursor(Task answer, int floor) {}

    Lookahead(Scheduler scheduler, Store store, Supplier<Reified> reader) {
        this.scheduler = scheduler;
        this.store = store;
        this.reader = reader;
    }

    /** In ticks. An answer counts as one, since many may be waiting with no suspension left to make. */
    private long work() {
        return scheduler.runner.produced + prepared;
    }

    private long debt() {
        return Math.max(0, debt - CHANGES_PER_TICK * (work() - settledAt));
    }

    void noteLongSwitch(int changes) {
        debt = debt() + changes;
        settledAt = work();
        latestSwitch = changes;
    }

    /** Sees an answer that is about to pass a fork, at a height of the scheduler's path. */
    void consider(Fork fork, Task answer, int height) {
        if (debt > 0
                && !isRunning
                && answer.special == null
                && !answer.frame.isGuarded()
                && debt() >= 2L * latestSwitch) {
            runIfApart(fork, answer, height);
        }
    }

    private void runIfApart(Fork fork, Task answer, int height) {
        scheduler.runner.switchTo(answer.version);
        Version other = someVersion(fork.second);
        int far = latestSwitch / 4;
        if (other != null && store.distanceTo(other, far) == far) {
            isRunning = true;
            run(new Cursor(answer, fork.level), height, work() + 1 + 2L * latestSwitch / CHANGES_PER_TICK);
            isRunning = false;
        }
    }

    private static @Nullable Version someVersion(SearchNode stream) {
        SearchNode node = stream;
        while (node instanceof Fork fork) {
            node = fork.first.state == SearchNode.ENDED ? fork.second : fork.first;
        }
        return node instanceof Task task ? task.version : node instanceof Clauses clauses ? clauses.version : null;
    }

    /** Goes depth first, so that an answer is finished with before the next is sought. */
    private void run(Cursor first, int height, long end) {
        Deque<Cursor> cursors = new ArrayDeque<>();
        cursors.push(first);
        while (!cursors.isEmpty() && work() < end) {
            Cursor cursor = cursors.element();
            Task answer = cursor.answer;
            if (answer.special != null) {
                cursors.pop();
                answer.rest = advance(answer.takeRest(), cursor.floor, height, end, cursors);
            } else if (answer.frame.level() > 0) {
                prepared++;
                Task next = new Task(answer.block, answer.slots, answer.frame, answer.version, answer.depth);
                answer.special = advance(next, answer.frame.level() - 1, height, end, cursors);
            } else if (!readOut(answer)) {
                return;
            }
        }
    }

    private SearchNode advance(SearchNode stream, int floor, int height, long end, Deque<Cursor> cursors) {
        long ticks = Math.max(1, end - work());
        SearchNode node = scheduler.drive(stream, floor, stream.credit + ticks, ticks, height);
        if (node instanceof Task task && task.state == SearchNode.ANSWERED && !(task.special instanceof Throwable)) {
            cursors.push(new Cursor(task, floor));
        }
        return node;
    }

    /** False if the reader refuses the answer, which it will do again in its turn. */
    private boolean readOut(Task answer) {
        prepared++;
        store.restore(answer.version);
        try {
            answer.special = reader.get();
            return true;
        } catch (Halt halt) {
            throw halt;
        } catch (RuntimeException refusal) {
            return false;
        }
    }
}
