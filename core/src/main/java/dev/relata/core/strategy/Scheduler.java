package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.machine.Block;
import dev.relata.core.machine.Branch;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Guard;
import dev.relata.core.machine.Machine;
import dev.relata.core.reify.Reified;
import dev.relata.core.store.Store;
import dev.relata.core.store.Version;
import dev.relata.core.strategy.SearchNode.Clauses;
import dev.relata.core.strategy.SearchNode.Fork;
import dev.relata.core.strategy.SearchNode.Spent;
import dev.relata.core.strategy.SearchNode.Task;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.function.Supplier;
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
    private @Nullable Supplier<Reified> reader;
    private @Nullable Lookahead lookahead;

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
        return new Task(machine.block, machine.slots, machine.frame, store.snapshot(), machine.depth);
    }

    /**
     * Runs a stream until it has the credit wanted, an answer or its end, or until the work done exceeds the
     * allowance; gives the node that now stands for it.
     */
    SearchNode drive(SearchNode root, long want, long allowance) {
        return drive(root, 0, want, allowance, 0);
    }

    /** The same for a stream whose answers come at a level, while another drive holds the path up to a height. */
    @SuppressWarnings("NullAway") // The path is filled below the height.
    SearchNode drive(SearchNode root, int rootFloor, long rootWant, long allowance, int base) {
        long limit = produced + allowance;
        SearchNode node = root;
        long want = rootWant;
        int floor = rootFloor;
        int height = base;
        while (true) {
            if (node.state == SearchNode.ANSWERED && ((Task) node).frame.level() > floor) {
                node = continueAnswer((Task) node);
            }
            if (node.state != SearchNode.OPEN || node.credit >= want || produced > limit) {
                if (height == base) {
                    return node;
                }
                Fork parent = path[--height];
                path[height] = null;
                parent.first = node;
                node = parent;
                want = wanted[height];
                floor = height == base ? rootFloor : path[height - 1].level;
            } else if (node instanceof Fork fork) {
                fork.bank();
                SearchNode first = fork.first;
                if (first.state == SearchNode.ENDED) {
                    fork.second.credit += fork.credit;
                    node = fork.second;
                } else if (first.state == SearchNode.ANSWERED && ((Task) first).frame.level() <= fork.level) {
                    if (lookahead != null) {
                        lookahead.consider(fork, (Task) first, height);
                    }
                    node = passAnswer(fork, (Task) first);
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
            } else {
                node = node instanceof Clauses clauses
                        ? startClause(clauses, floor, want - node.credit)
                        : resume((Task) node, floor, want - node.credit);
            }
        }
    }

    /** From now on, answers may be read out ahead of their turn. The task of such an answer holds what the reader gave. */
    void readAhead(Supplier<Reified> reader) {
        this.reader = machine.isTraced() ? null : reader;
    }

    /** Moves the store to a version. */
    void switchTo(Version version) {
        int changes = store.restore(version);
        if (changes >= Lookahead.LONG_SWITCH && reader != null) {
            store.meter().pace(changes);
            lookahead = lookahead == null ? new Lookahead(this, store, reader) : lookahead;
            lookahead.noteLongSwitch(changes);
        }
    }

    /** Half of the ticks, or more if the second side ends before it has given its half. */
    private static long shareOfFirst(Fork fork, long missing) {
        if (fork.kind != Fork.FAIR) {
            return missing;
        }
        return Math.max((missing + 1) >> 1, fork.second.state == SearchNode.ENDED ? missing - fork.second.credit : 0);
    }

    /** Starts the next goal of a conjunction on an answer. One last suspension needs no fork: the task can owe it. */
    private static SearchNode continueAnswer(Task task) {
        SearchNode rest = task.rest;
        if (task.special instanceof SearchNode started) {
            Fork joined = new Fork(started, task.takeRest(), task.frame.level() - 1, Fork.FAIR);
            joined.credit = task.credit;
            return joined;
        }
        task.state = SearchNode.OPEN;
        if (rest == null) {
            return task;
        }
        task.rest = null;
        if (rest.state == SearchNode.ENDED && rest.credit <= 1) {
            task.owed = (byte) rest.credit;
            return task;
        }
        Fork joined = new Fork(task, rest, task.frame.level() - 1, Fork.FAIR);
        joined.credit = task.credit;
        task.credit = 0;
        return joined;
    }

    private SearchNode passAnswer(Fork fork, Task answer) {
        return fork.kind == Fork.GUARD && answer.special == null ? guardAnswer(fork, answer) : fork.pass(answer);
    }

    private SearchNode guardAnswer(Fork fork, Task answer) {
        Guard.Run guard = (Guard.Run) requireNonNull(((Task) fork.second).special);
        store.restore(answer.version);
        if (guard.mode() == Guard.Mode.COLLECT) {
            guard.collect(store);
            fork.first = answer.takeRest();
            return fork;
        } else if (guard.mode() != Guard.Mode.EVERY) {
            answer.owed = 0;
            answer.rest = null;
        }
        guard.requireDecided(store);
        answer.credit += fork.credit;
        return answer;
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
    private SearchNode startClause(Clauses clauses, int floor, long quota) {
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

    private SearchNode resume(Task task, int floor, long quota) {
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
