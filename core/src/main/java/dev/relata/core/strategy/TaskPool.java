package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import java.util.ArrayDeque;
import java.util.Deque;

/** Branches that run fairly for their effects alone, and may be added to at any time. Tabling works in one. */
public final class TaskPool {
    private static final long TURN = 4096;

    private final Machine machine;
    private final Scheduler scheduler;
    private final Deque<SearchNode> queue = new ArrayDeque<>();

    /** A pool of branches that run on this machine, and all fail in the end. */
    public TaskPool(Machine machine) {
        this.machine = machine;
        this.scheduler = new Scheduler(machine);
    }

    /** Adds the branch that the machine is loaded with. */
    public void addLoaded() {
        queue.add(scheduler.capture());
    }

    /** Saves the running branch, which is inside a choice; each run of the result adds it to the pool again. */
    public Runnable park(Choice choice) {
        SearchNode.Task parked = scheduler.capture();
        return () -> queue.add(new SearchNode.Task(parked, choice));
    }

    /** Whether all branches have ended. */
    public boolean isEmpty() {
        return queue.isEmpty();
    }

    /** Gives the oldest branch a turn, and tells how much work it did. */
    public long turn() {
        long before = scheduler.produced;
        SearchNode node = scheduler.drive(queue.remove(), machine.isTraced() ? 1 : TURN, 4 * TURN);
        node.credit = 0;
        if (node.state == SearchNode.ANSWERED) {
            throw Halt.rethrow((Throwable) requireNonNull(node.answer().special));
        } else if (node.state == SearchNode.OPEN) {
            queue.add(node);
        }
        return scheduler.produced - before + 1;
    }
}
