package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Guard;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Store;
import dev.relata.core.strategy.SearchNode.Clauses;
import dev.relata.core.strategy.SearchNode.Fork;
import dev.relata.core.strategy.SearchNode.Task;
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
    final BranchRunner runner;
    private final Store store;
    private @Nullable Fork[] path = new Fork[16];
    private long[] wanted = new long[16];

    Scheduler(Machine machine) {
        this.runner = new BranchRunner(machine);
        this.store = machine.store;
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
        long limit = runner.produced + allowance;
        SearchNode node = root;
        long want = rootWant;
        int floor = rootFloor;
        int height = base;
        while (true) {
            if (node.state == SearchNode.ANSWERED && ((Task) node).frame.level() > floor) {
                node = continueAnswer((Task) node);
            }
            if (node.state != SearchNode.OPEN || node.credit >= want || runner.produced > limit) {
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
                    if (runner.lookahead != null) {
                        runner.lookahead.consider(fork, (Task) first, height);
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
                        ? runner.startClause(clauses, floor, want - node.credit)
                        : runner.resume((Task) node, floor, want - node.credit);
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
}
