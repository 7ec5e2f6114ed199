package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Machine;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.LongConsumer;

/**
 * Branches that run fairly for their effects alone, and may be added to at any time. Tabling works in one.
 *
 * <p>Each branch is due in some round, and those of one round run in the order in which they came. None is put off for more
 * than {@link #HORIZON} rounds.
 */
public final class TaskPool {
    public static final int HORIZON = 15;

    private static final long TURN = 4096;

    private final Machine machine;
    private final Scheduler scheduler;

    /** The branches of this round, and then of each later one that has any so far. */
    private final List<Deque<SearchNode>> rounds = new ArrayList<>(2);

    private long now;
    private int size;

    /** A pool of branches that run on this machine, and all fail in the end. */
    public TaskPool(Machine machine) {
        this.machine = machine;
        this.scheduler = new Scheduler(machine);
    }

    /** The number of the present round. */
    public long now() {
        return now;
    }

    /** The round in which a branch will run if it asks for this one. */
    public long nearest(long round) {
        return Math.max(now, Math.min(round, now + HORIZON));
    }

    /** Adds the branch that the machine is loaded with, for a round. */
    public void addLoaded(long round) {
        add(scheduler.runner.capture(), round);
    }

    /** Saves the running branch, which is inside a choice; each use of the result adds it to the pool again, for a round. */
    public LongConsumer park(Choice choice) {
        SearchNode.Task parked = scheduler.runner.capture();
        return round -> add(new SearchNode.Task(parked, choice), round);
    }

    private void add(SearchNode branch, long round) {
        int delay = (int) (nearest(round) - now);
        while (rounds.size() <= delay) {
            rounds.add(new ArrayDeque<>(2));
        }
        rounds.get(delay).add(branch);
        size++;
    }

    /** Whether all branches have ended. */
    public boolean isEmpty() {
        return size == 0;
    }

    /** Gives the next branch a turn, and tells how much work it did. */
    public long turn() {
        while (rounds.get(0).isEmpty()) {
            rounds.add(rounds.remove(0));
            now++;
        }
        size--;
        long before = scheduler.runner.produced;
        SearchNode node = scheduler.drive(rounds.get(0).remove(), machine.isTraced() ? 1 : TURN, 4 * TURN);
        node.credit = 0;
        if (node.state == SearchNode.ANSWERED) {
            throw Halt.rethrow((Throwable) requireNonNull(((SearchNode.Task) node).special));
        } else if (node.state == SearchNode.OPEN) {
            add(node, now + 1);
        }
        return scheduler.runner.produced - before + 1;
    }
}
