package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Branch;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Guard;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Store;
import dev.relata.core.store.Version;
import dev.relata.core.strategy.SearchNode.Clauses;
import dev.relata.core.strategy.SearchNode.Fork;
import dev.relata.core.strategy.SearchNode.Spent;
import dev.relata.core.strategy.SearchNode.Task;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * Runs the leaves of the {@link Scheduler}'s tree on the machine. Each run goes on until the branch forks, answers, fails or has made
 * its quota of suspensions, and gives the node that stands for its stream, with those suspensions as credit.
 */
final class BranchRunner {
    /** A task that has the machine anyway may make this many suspensions, even if fewer were asked for. */
    private static final long RUN_AHEAD = 64;

    private final Machine machine;
    private final Store store;
    private final long leastQuota;

    /** All suspensions that tasks have made, whether or not their turn has come. */
    long produced;

    /** Is told of long switches, if answers may be read out ahead of their turn. */
    @Nullable
    Lookahead lookahead;

    BranchRunner(Machine machine) {
        this.machine = machine;
        this.store = machine.store;
        this.leastQuota = machine.isTraced() ? 1 : RUN_AHEAD;
        machine.interleaved = true;
    }

    /** The branch in the machine's registers, as a task that no longer shares its future with any other. */
    Task capture() {
        return new Task(machine.block, machine.slots, machine.frame, store.snapshot(), machine.depth);
    }

    /** Moves the store to a version. */
    void switchTo(Version version) {
        int changes = store.restore(version);
        if (changes >= Lookahead.LONG_SWITCH && lookahead != null) {
            store.meter().pace(changes);
            lookahead.noteLongSwitch(changes);
        }
    }

    private void load(Version version, Block block, Term<?>[] slots, Frame frame, long depth) {
        switchTo(version);
        store.branch();
        machine.block = block;
        machine.slots = slots;
        machine.frame = frame;
        machine.depth = depth;
        machine.suspensions = 0;
    }

    /** Runs the first of some clauses, which nest to the right. */
    SearchNode startClause(Clauses clauses, int floor, long quota) {
        Branch branch = clauses.branch;
        int number = Long.numberOfTrailingZeros(clauses.live);
        int level = clauses.frame.level();
        long credit = clauses.credit;
        clauses.credit = 0;
        clauses.live &= clauses.live - 1;
        Block clause = branch.clause(number);
        Term<?>[] slots = clauses.live == 0 ? clauses.slots : clause.ownSlots(clauses.slots);
        load(clauses.version, clause, slots, clauses.frame, clauses.depth);
        int delay = branch.delayAfter(number);
        SearchNode rest = clauses.live != 0 ? afterRuledOut(clauses, number + 1) : delay > 1 ? new Spent(delay) : null;
        machine.owed = rest == null ? delay : 0;
        SearchNode started = runLoaded(rest == null ? floor : level, rest == null ? quota : quota >> 1);
        produced += machine.suspensions;
        started.credit += machine.suspensions;
        SearchNode all = rest == null ? started : join(started, rest, level);
        all.credit += credit;
        return all;
    }

    /** Puts the clauses from this number on that are ruled out before the live ones. Each is a stream of its suspensions. */
    private static SearchNode afterRuledOut(Clauses clauses, int from) {
        SearchNode rest = clauses;
        for (int i = Long.numberOfTrailingZeros(clauses.live) - 1; i >= from; i--) {
            int delay = clauses.branch.delay(i);
            if (delay <= 1) {
                rest.credit += delay;
            } else {
                rest = new Fork(new Spent(delay), rest, clauses.frame.level(), Fork.FAIR);
            }
        }
        return rest;
    }

    private static SearchNode join(SearchNode first, SearchNode second, int level) {
        if (first.state == SearchNode.ENDED && first.credit <= 1) {
            second.credit += first.credit;
            return second;
        }
        return new Fork(first, second, level, Fork.FAIR);
    }

    /** Runs a task on from where it stopped. */
    SearchNode resume(Task task, int floor, long quota) {
        load(task.version, task.block, task.slots, task.frame, task.depth);
        machine.owed = task.owed;
        long credit = task.credit;
        task.credit = 0;
        SearchNode next = task.special == null ? runLoaded(floor, quota) : runSpecial(task, floor, quota);
        produced += machine.suspensions;
        next.credit += credit + machine.suspensions;
        return next;
    }

    /** Runs the branch in the machine, and gives what comes after the suspensions that it makes. */
    private SearchNode runLoaded(int floor, long quota) {
        try {
            return runBranch(floor, quota);
        } catch (Throwable thrown) {
            return inTurn(thrown);
        }
    }

    private SearchNode runSpecial(Task task, int floor, long quota) {
        try {
            if (task.special instanceof Choice choice) {
                return runAlternative(task, choice, floor);
            }
            ((Guard.Run) requireNonNull(task.special)).otherwise(machine);
            return runBranch(floor, quota);
        } catch (Throwable thrown) {
            return inTurn(thrown);
        }
    }

    /** An exception as an answer, so that it is thrown when its branch's turn comes. */
    private Task inTurn(Throwable thrown) {
        if (thrown instanceof Halt || thrown instanceof OutOfMemoryError) {
            throw Halt.rethrow(thrown);
        }
        machine.failed();
        machine.frame = Frame.DONE;
        Task task = capture();
        task.special = thrown;
        task.state = SearchNode.ANSWERED;
        return task;
    }

    /** An alternative runs up to its first event before the choice goes on, so one that just fails needs no node. */
    private SearchNode runAlternative(Task chooser, Choice choice, int floor) {
        int level = chooser.frame.level();
        if (!machine.startNext(choice)) {
            machine.failed();
            return new Spent(0);
        }
        machine.suspend(1);
        boolean isLast = choice.isExhausted();
        SearchNode started = runBranch(isLast ? floor : level, RUN_AHEAD);
        if (isLast) {
            return started;
        } else if (started.state == SearchNode.ENDED) {
            return chooser;
        }
        chooser.owed = 0;
        return new Fork(started, chooser, level, choice.isSequential() ? Fork.SEQUENTIAL : Fork.FAIR);
    }

    private SearchNode runBranch(int floor, long quota) {
        Machine.Signal signal;
        do {
            signal = machine.run(floor, Math.max(quota, leastQuota));
        } while (signal == Machine.Signal.COMMITTED);
        if (signal == Machine.Signal.FAILED) {
            return new Spent(machine.owed);
        } else if (signal == Machine.Signal.BRANCHED) {
            return afterRuledOut(
                    new Clauses(
                            machine.branch(),
                            machine.liveClauses,
                            machine.slots,
                            machine.frame,
                            store.snapshot(),
                            machine.depth),
                    0);
        } else if (signal == Machine.Signal.GUARDING) {
            return guarded();
        }
        Task task = capture();
        task.owed = (byte) machine.owed;
        task.state = signal == Machine.Signal.ANSWERED ? SearchNode.ANSWERED : SearchNode.OPEN;
        task.special = signal == Machine.Signal.CHOOSING ? machine.choice() : null;
        return task;
    }

    private SearchNode guarded() {
        Guard.Run guard = machine.guard();
        store.branch();
        Task otherwise = capture();
        otherwise.special = guard;
        int level = machine.enterCondition(guard);
        return new Fork(capture(), otherwise, level, Fork.GUARD);
    }
}
