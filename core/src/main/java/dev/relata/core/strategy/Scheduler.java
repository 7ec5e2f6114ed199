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
import dev.relata.core.strategy.SearchNode.Fork;
import dev.relata.core.strategy.SearchNode.Spent;
import dev.relata.core.strategy.SearchNode.Task;
import dev.relata.core.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Gives miniKanren's streams their exact order without walking the tree for each suspension.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>Each {@link SearchNode} stands for a stream of ticks: its credit in suspensions, and then what its state says.
 *       Running a task, or moving credit up the tree, uncovers more of that stream and never changes it.
 *   <li>A fair fork is the perfect shuffle of its two sides, starting with {@code first}.
 *   <li>A task holds its own version of the store, so tasks can run in any order.
 *   <li>A conjunction has no node. A task carries its continuation, and runs it at once unless a fork of the same level
 *       lies above it. An answer that has passed such forks starts a new fork with the stream that it came from.
 * </ul>
 *
 * <p>So to get n ticks from a fork, one asks each side for n / 2 in one go, and does the shuffling by arithmetic on their
 * credit. A subtree cannot tell that it ran early, since it depends on nothing outside it; an exception that it throws
 * is kept until its turn. Work thus goes through the tree in depth-first passes, in which the trail moves mostly between
 * neighbouring versions.
 *
 * <p>For example, let {@code A} suspend three times and answer, and {@code B} suspend once and answer:
 *
 * <pre>{@code
 * A:           s s s a      credit 3, ANSWERED
 * B:           s b          credit 1, ANSWERED
 * Fork(A, B):  s s s b s a
 * }</pre>
 *
 * <p>Each task runs once, up to its answer, {@code A} first. {@link Fork#bank} takes the three suspensions that are sure
 * to come next (of {@code A}, {@code B}, {@code A}), and since that count is odd it swaps the sides. {@code B} is now
 * first and has no credit, so {@code b} passes before {@code a}, though it was found later.
 */
final class Scheduler {
    /** A task that has the machine anyway may make this many suspensions, even if fewer were asked for. */
    private static final long RUN_AHEAD = 64;

    private final Machine machine;
    private final Store store;

    private final long leastQuota;

    private @Nullable Fork[] path = new Fork[16];
    private long[] wanted = new long[16];
    /** All suspensions that tasks have made, whether or not their turn has come. */
    long produced;

    Scheduler(Machine machine) {
        this.machine = machine;
        this.store = machine.store;
        this.leastQuota = machine.isTraced() ? 1 : RUN_AHEAD;
        machine.interleaved = true;
    }

    /** The branch in the machine's registers, as a task that no longer shares its future with any other. */
    Task capture() {
        return new Task(machine.block, machine.slots, machine.frame, store.snapshot(), store.barrier(), machine.depth);
    }

    /**
     * Runs a stream until it has the credit wanted, an answer or its end, or until the work done exceeds the
     * allowance; gives the node that now stands for it.
     */
    SearchNode drive(SearchNode root, long rootWant, long allowance) {
        long limit = produced + allowance;
        SearchNode node = root;
        long want = rootWant;
        int floor = 0;
        int height = 0;
        while (true) {
            if (node.state == SearchNode.ANSWERED && node.answer().frame.level() > floor) {
                node = continueAnswer(node);
            }
            if (node.state != SearchNode.OPEN || node.credit >= want || produced > limit) {
                if (height == 0) {
                    return node;
                }
                Fork parent = requireNonNull(path[--height]);
                path[height] = null;
                parent.first = node;
                node = parent;
                want = wanted[height];
                floor = height == 0 ? 0 : requireNonNull(path[height - 1]).level;
            } else if (node instanceof Task task) {
                node = run(task, floor, want - task.credit);
            } else {
                Fork fork = (Fork) node;
                fork.bank();
                SearchNode first = fork.first;
                if (first.state == SearchNode.ENDED) {
                    fork.second.credit += fork.credit;
                    node = fork.second;
                } else if (first.state == SearchNode.ANSWERED
                        && first.answer().frame.level() <= fork.level) {
                    node = passAnswer(fork);
                } else if (fork.credit < want) {
                    if (height == path.length) {
                        path = Arrays.copyOf(path, 2 * height);
                        wanted = Arrays.copyOf(wanted, 2 * height);
                    }
                    path[height] = fork;
                    wanted[height++] = want;
                    want = shareOfFirst(fork, want - fork.credit);
                    floor = fork.level;
                    node = first;
                }
            }
        }
    }

    /** Half of the ticks, or more if the second side ends before it has given its half. */
    private static long shareOfFirst(Fork fork, long missing) {
        if (fork.kind != Fork.FAIR) {
            return missing;
        }
        return Math.max((missing + 1) >> 1, fork.second.state == SearchNode.ENDED ? missing - fork.second.credit : 0);
    }

    /** Starts the next goal of a conjunction on an answer. */
    private static SearchNode continueAnswer(SearchNode node) {
        Task task = node.answer();
        task.state = SearchNode.OPEN;
        if (task == node) {
            return task;
        }
        long credit = node.credit;
        node.credit = 0;
        SearchNode rest = node.afterAnswer();
        SearchNode joined = join(task, rest, task.frame.level() - 1);
        joined.credit += credit;
        return joined;
    }

    /** The shuffle of a new task and another stream. One last suspension needs no fork: the task can owe it. */
    private static SearchNode join(Task task, SearchNode rest, int level) {
        if (rest.state == SearchNode.ENDED && rest.credit <= 1) {
            task.owed = (byte) rest.credit;
            return task;
        }
        return new Fork(task, rest, level, Fork.FAIR);
    }

    private SearchNode passAnswer(Fork fork) {
        SearchNode first = fork.first;
        Task answer = first.answer();
        if (fork.kind == Fork.GUARD && answer.special == null) {
            return guardAnswer(fork, answer);
        }
        SearchNode rest = first.afterAnswer();
        fork.pending = answer;
        fork.state = SearchNode.ANSWERED;
        if (fork.kind == Fork.FAIR) {
            fork.first = fork.second;
            fork.second = rest;
        } else {
            fork.first = rest;
        }
        return fork;
    }

    private SearchNode guardAnswer(Fork fork, Task answer) {
        Guard.Run guard = (Guard.Run) requireNonNull(((Task) fork.second).special);
        store.restore(answer.version);
        if (guard.mode() == Guard.Mode.COLLECT) {
            guard.collect(store);
            fork.first = fork.first.afterAnswer();
            return fork;
        }
        SearchNode chosen = fork.first;
        if (guard.mode() != Guard.Mode.EVERY) {
            answer.owed = 0;
            chosen = answer;
        }
        guard.requireDecided(store);
        chosen.credit += fork.credit;
        return chosen;
    }

    private SearchNode run(Task task, int floor, long quota) {
        store.restore(task.version);
        store.barrier(task.barrier);
        machine.block = task.block;
        machine.slots = task.slots;
        machine.frame = task.frame;
        machine.depth = task.depth;
        machine.owed = task.owed;
        machine.suspensions = 0;
        SearchNode next;
        try {
            next = task.special == null ? runBranch(task, floor, quota) : runSpecial(task, floor, quota);
        } catch (Halt | OutOfMemoryError fatal) {
            throw fatal;
        } catch (Throwable thrown) {
            machine.failed();
            task.special = thrown;
            task.frame = Frame.DONE;
            task.state = SearchNode.ANSWERED;
            next = task;
        }
        produced += machine.suspensions;
        next.credit += machine.suspensions + (next == task ? 0 : task.credit);
        return next;
    }

    private SearchNode runSpecial(Task task, int floor, long quota) {
        if (task.special instanceof Choice choice) {
            return runAlternative(task, choice, floor);
        }
        ((Guard.Run) requireNonNull(task.special)).otherwise(machine);
        task.special = null;
        return runBranch(task, floor, quota);
    }

    /** An alternative runs up to its first event before the choice goes on, so one that just fails needs no node. */
    private SearchNode runAlternative(Task chooser, Choice choice, int floor) {
        int level = chooser.frame.level();
        store.branch();
        if (!machine.startNext(choice)) {
            machine.failed();
            return new Spent(0);
        }
        machine.suspend(1);
        boolean isLast = choice.isExhausted();
        Task alternative = new Task(chooser.block, chooser.slots, chooser.frame, chooser.version, 0, 0);
        SearchNode started = runBranch(alternative, isLast ? floor : level, RUN_AHEAD);
        if (isLast) {
            return started;
        } else if (started.state == SearchNode.ENDED) {
            return chooser;
        }
        return new Fork(started, new Task(chooser, choice), level, choice.isSequential() ? Fork.SEQUENTIAL : Fork.FAIR);
    }

    private SearchNode runBranch(Task task, int floor, long quota) {
        Machine.Signal signal = machine.run(floor, Math.max(quota, leastQuota));
        while (signal == Machine.Signal.COMMITTED) {
            signal = machine.run(floor, Math.max(quota, leastQuota));
        }
        if (signal == Machine.Signal.FAILED) {
            return new Spent(machine.owed);
        } else if (signal == Machine.Signal.BRANCHED) {
            return branches();
        } else if (signal == Machine.Signal.GUARDING) {
            return guarded();
        }
        task.block = machine.block;
        task.slots = machine.slots;
        task.frame = machine.frame;
        task.depth = machine.depth;
        task.owed = (byte) machine.owed;
        task.version = store.snapshot();
        task.barrier = store.barrier();
        task.state = signal == Machine.Signal.ANSWERED ? SearchNode.ANSWERED : SearchNode.OPEN;
        task.special = signal == Machine.Signal.CHOOSING ? machine.choice() : null;
        return task;
    }

    /** Nests the clauses to the right. One that is ruled out is a stream of its suspensions. */
    private SearchNode branches() {
        Branch branch = machine.branch();
        long live = machine.liveClauses;
        Version version = store.snapshot();
        // A single live clause shares its cells with no one, so they may still change unrecorded.
        long barrier = (live & (live - 1)) == 0 ? store.barrier() : store.branch();
        Frame frame = machine.frame;
        SearchNode rest = null;
        long trailingDelay = 0;
        for (int i = branch.size() - 1; i >= 0; i--) {
            if ((live & (1L << i)) != 0) {
                Block clause = branch.clause(i);
                Term<?>[] slots = rest == null ? machine.slots : clause.ownSlots(machine.slots);
                Task task = new Task(clause, slots, frame, version, barrier, machine.depth);
                if (rest == null && trailingDelay <= 1) {
                    task.owed = (byte) trailingDelay;
                    rest = task;
                } else {
                    rest = new Fork(task, rest == null ? new Spent(trailingDelay) : rest, frame.level(), Fork.FAIR);
                }
            } else if (rest == null) {
                trailingDelay += branch.delay(i);
            } else if (branch.delay(i) <= 1) {
                rest.credit += branch.delay(i);
            } else {
                rest = new Fork(new Spent(branch.delay(i)), rest, frame.level(), Fork.FAIR);
            }
        }
        return requireNonNull(rest);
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
