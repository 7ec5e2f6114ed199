package dev.relata.core.strategy;

import static java.util.Objects.requireNonNull;

import dev.relata.core.machine.Block;
import dev.relata.core.machine.Branch;
import dev.relata.core.machine.Choice;
import dev.relata.core.machine.Frame;
import dev.relata.core.machine.Guard;
import dev.relata.core.machine.Machine;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Backtracking on the trail. A branch whose other clauses the index rules out leaves no choice point. */
final class DepthFirst implements Explorer {
    /** What {@link #run} came to. */
    enum Outcome {
        ANSWER,
        END,
        PAUSE
    }

    private final Machine machine;
    private final Store store;
    private final Block entry;
    private final Term<?>[] entrySlots;
    private final Frame entryFrame;
    private final int entryMark;
    private final long entryBarrier;

    private ChoicePoint[] stack = new ChoicePoint[0];
    private int height;
    /** The place on the stack of the guard whose condition is running. */
    private int guard = -1;
    /** The greatest depth reached since the innermost guard was entered. */
    private long deepest;

    private boolean mustBacktrack;
    private @Nullable Route route;
    /** While answers are being collected, the place of the outermost collecting guard; its inside is not on the route. */
    private int collecting = -1;

    /** If there is one, it shuffles the choices and drops some, outside the conditions of guards. */
    private final @Nullable Dive dive;

    DepthFirst(Machine machine) {
        this(machine, null);
    }

    DepthFirst(Machine machine, @Nullable Dive dive) {
        this.dive = dive;
        this.machine = machine;
        this.store = machine.store;
        this.entry = machine.block;
        this.entrySlots = machine.slots;
        this.entryFrame = machine.frame;
        this.entryMark = store.mark();
        this.entryBarrier = store.branch();
    }

    /** Returns to the start of the query. */
    void restart() {
        store.undo(entryMark);
        store.barrier(entryBarrier);
        machine.block = entry;
        machine.slots = entrySlots;
        machine.frame = entryFrame;
        machine.depth = 0;
        height = 0;
        guard = -1;
        collecting = -1;
        deepest = 0;
        mustBacktrack = false;
    }

    /** Starts on work that {@link #handOver} gave away, or on the whole query if the route is empty. */
    void restart(long[] handedOver) {
        restart();
        route = route == null ? new Route() : route;
        route.follow(handedOver);
    }

    /** Gives away the oldest alternatives that are left, which likely hold the most work; null if none can go. */
    long @Nullable [] handOver() {
        Route taken = requireNonNull(route);
        for (int i = 0; i < height && taken.isRepeatable(stack[i].routeLength); i++) {
            ChoicePoint point = stack[i];
            if (point.source != null && !(point.source instanceof Guard.Run) && !point.frame.isGuarded()) {
                point.source = null;
                return taken.handOver(point.routeLength, point.progress);
            }
        }
        return null;
    }

    @Override
    public boolean advance() {
        return run(Long.MAX_VALUE) == Outcome.ANSWER;
    }

    @Override
    public boolean isExhausted() {
        return mustBacktrack && height == 0;
    }

    @Override
    public boolean wasCutOff() {
        return machine.cutOffs > 0;
    }

    /** Runs to the next answer, or for about a quota of suspensions. */
    Outcome run(long quota) {
        machine.suspensions = 0;
        while (true) {
            if (mustBacktrack && !backtrack()) {
                return Outcome.END;
            }
            mustBacktrack = false;
            if (machine.suspensions >= quota) {
                return Outcome.PAUSE;
            }
            Machine.Signal signal = machine.run(0, quota);
            if (signal == Machine.Signal.FAILED) {
                mustBacktrack = true;
                if (dive != null && guard < 0 && dive.isHopeless()) {
                    cutTo(0);
                }
            } else if (signal == Machine.Signal.BRANCHED) {
                startBranch(machine.branch(), machine.liveClauses);
            } else if (signal == Machine.Signal.ANSWERED) {
                mustBacktrack = true;
                return Outcome.ANSWER;
            } else if (signal == Machine.Signal.CHOOSING) {
                Choice choice = machine.choice();
                mustBacktrack = !startChoice(dive == null || guard >= 0 ? choice : dive.shuffled(choice));
            } else if (signal == Machine.Signal.GUARDING) {
                Guard.Run run = machine.guard();
                if (dive != null && run.showsOrder() && !dive.mayRelyOnOrder()) {
                    // Failing would not do: an outer guard would take that for its condition's outcome.
                    return Outcome.END;
                }
                startGuard(run);
            } else if (signal == Machine.Signal.COMMITTED) {
                mustBacktrack = !commit();
            }
        }
    }

    private ChoicePoint push(Object source, long progress) {
        if (height == stack.length) {
            stack = Arrays.copyOf(stack, 2 * height + 4);
            for (int i = height; i < stack.length; i++) {
                stack[i] = new ChoicePoint();
            }
        }
        ChoicePoint point = stack[height++];
        point.source = source;
        point.progress = progress;
        point.mark = store.mark();
        point.barrier = store.branch();
        point.depth = machine.depth;
        point.slots = machine.slots;
        point.frame = machine.frame;
        point.guard = guard;
        point.routeLength = route == null ? 0 : route.length();
        return point;
    }

    private void cutTo(int newHeight) {
        height = newHeight;
        store.barrier(height == 0 ? entryBarrier : stack[height - 1].barrier);
    }

    private void note(ChoicePoint point, long turn) {
        if (route != null && collecting < 0) {
            route.take(point.routeLength, turn);
        }
    }

    /** Whether the route decides the next turn. */
    private boolean isGuided() {
        return route != null && collecting < 0 && (route.isOnTheWay() || route.isAtHandOver());
    }

    private void startBranch(Branch branch, long live) {
        nextClause(push(branch, isGuided() ? requireNonNull(route).peek() : live), branch);
    }

    private void nextClause(ChoicePoint point, Branch branch) {
        long clause = Long.lowestOneBit(point.progress);
        point.progress ^= clause;
        note(point, clause);
        if (point.progress == 0) {
            cutTo(height - 1);
        }
        machine.block = branch.clause(Long.numberOfTrailingZeros(clause));
    }

    private boolean startChoice(Choice choice) {
        ChoicePoint point = push(choice, 0);
        boolean onlyOne = isGuided() && requireNonNull(route).isOnTheWay();
        // A choice may learn from how its alternatives fare, so those to skip are started all the same.
        for (long skip = isGuided() ? requireNonNull(route).peek() : 0; point.progress < skip; point.progress++) {
            machine.startNext(choice);
            machine.failed();
            resume(point);
        }
        boolean started = nextAlternative(point, choice);
        if (onlyOne) {
            point.source = null;
        }
        return started;
    }

    private boolean nextAlternative(ChoicePoint point, Choice choice) {
        note(point, point.progress++);
        if (route != null && !choice.isRepeatable() && collecting < 0) {
            route.markUnrepeatable(point.routeLength);
        }
        boolean started = machine.startNext(choice);
        if (dive != null && guard < 0) {
            // An exhausted choice stays until it fails, so that the dive can count its dead ends.
            cutTo(started ? height : dive.retreatFrom(height - 1));
        } else if (!started || choice.isExhausted()) {
            cutTo(height - 1);
        }
        if (!started) {
            machine.failed();
        }
        machine.suspend(1);
        return started;
    }

    private void startGuard(Guard.Run run) {
        ChoicePoint point = push(run, 0);
        point.cutOffs = machine.cutOffs;
        point.deepest = deepest;
        deepest = machine.depth;
        if (run.mode() == Guard.Mode.COLLECT) {
            collecting = collecting < 0 ? height - 1 : collecting;
        } else if (isGuided() && requireNonNull(route).peek() == Route.OTHERWISE) {
            leaveCondition(point, run);
            return;
        } else {
            note(point, Route.CONDITION);
        }
        guard = height - 1;
        machine.enterCondition(run);
    }

    private boolean commit() {
        int place = guard;
        ChoicePoint point = stack[place];
        guard = point.guard;
        if (!(point.source instanceof Guard.Run run)) {
            return true;
        } else if (run.mode() == Guard.Mode.COLLECT) {
            run.collect(store);
            return false;
        }
        run.requireDecided(store);
        point.source = null;
        if (run.mode() == Guard.Mode.EVERY) {
            deepest = Math.max(deepest, point.deepest);
            return true;
        }
        cutTo(place);
        return chargeCondition(point);
    }

    /**
     * What follows a condition depends on all of it, so it counts as that deep. If the condition was cut off, a deeper
     * search might decide otherwise, so nothing may follow.
     */
    private boolean chargeCondition(ChoicePoint point) {
        machine.depth = Math.max(machine.depth, deepest);
        deepest = Math.max(machine.depth, point.deepest);
        return machine.cutOffs == point.cutOffs;
    }

    private boolean leaveCondition(ChoicePoint point, Guard.Run run) {
        cutTo(height - 1);
        if (run.mode() != Guard.Mode.COLLECT) {
            note(point, Route.OTHERWISE);
        } else if (collecting == height) {
            collecting = -1;
        }
        run.otherwise(machine);
        return chargeCondition(point);
    }

    private void resume(ChoicePoint point) {
        deepest = Math.max(deepest, machine.depth);
        store.undo(point.mark);
        machine.depth = point.depth;
        machine.slots = point.slots;
        machine.frame = point.frame;
        guard = point.guard;
    }

    private boolean backtrack() {
        while (height > 0) {
            ChoicePoint point = stack[height - 1];
            resume(point);
            Object source = point.source;
            if (source instanceof Branch branch) {
                nextClause(point, branch);
                return true;
            } else if (source == null) {
                cutTo(height - 1);
            } else if (source instanceof Choice choice && nextAlternative(point, choice)) {
                return true;
            } else if (source instanceof Guard.Run run && leaveCondition(point, run)) {
                return true;
            }
        }
        return false;
    }
}
