package dev.relata.core.machine;

import static java.util.Objects.requireNonNull;

import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.TraceEvent;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs one branch for as long as it is deterministic. A strategy loads the public registers, calls {@link #run}, and
 * handles the signal that comes back; the machine itself never backtracks.
 *
 * <p>Invariants:
 *
 * <ul>
 *   <li>A branch is {@link #block} (what runs now), {@link #slots} (its variables), {@link #frame} (what runs on each of
 *       its answers) and the state of the {@link #store}. Blocks and frames are shared between branches. A block that
 *       fills slots gets an array that no other branch fills; see {@link Block#ownSlots}.
 *   <li>Nothing waits on the Java stack, so a branch can be put aside at any signal. A call in last place pushes no
 *       frame.
 *   <li>A block takes its exit only when the store has settled and the goals that it woke have run.
 *   <li>When {@link #interleaved}, {@link #suspensions} and {@link #owed} account for each suspension of miniKanren's
 *       schedule, even those of clauses that are never run. That is what keeps the order of answers.
 *   <li>A hot block's {@link Routine} has the same effect as interpreting it, so either may run at any time.
 * </ul>
 *
 * <p>For example, {@code append(xs, ys, zs)} is three blocks:
 *
 * <pre>{@code
 * entry:     branch to clause 1 or 2
 * clause 1:  xs = [], ys = zs;             proceed
 * clause 2:  xs = [h | t], zs = [h | r];   call append(t, ys, r)
 * }</pre>
 *
 * <p>On {@code append([1], [2], q)}, the index sees a cell in {@code xs} and leaves only clause 2, so there is no choice
 * to make. The match puts {@code 1} and {@code []} into the slots of {@code h} and {@code t}, binds {@code q} to
 * {@code [1 | r]}, and the call starts {@code entry} in new slots. Now only clause 1 is left, which binds {@code r} and
 * proceeds to the frame: {@link Signal#ANSWERED}, from one call of {@link #run}. On {@code append(p, q, [1])} both
 * clauses are left, and {@link Signal#BRANCHED} hands them to the strategy.
 */
public final class Machine {
    /** Why {@link #run} returned. */
    public enum Signal {
        FAILED,
        /** The branch has reached the level that was asked for. */
        ANSWERED,
        /** The branch has made its quota of suspensions. */
        PAUSED,
        /** The {@link #liveClauses} of {@link #branch} are to be tried. */
        BRANCHED,
        /** The alternatives of {@link #choice} are to be tried. */
        CHOOSING,
        /** A guard is reached; see {@link #guard} and {@link #enterCondition}. */
        GUARDING,
        /** The condition of the innermost guard has an answer. */
        COMMITTED
    }

    private static final int RARE_EXIT = -1;
    private static final Term<?>[] NO_SLOTS = {};
    private static final Block FINISH = Block.of(new Procedure() {
        @Override
        public Block enter(Machine machine, Term<?>[] unused) {
            return machine.finish(null);
        }
    });

    public final Store store;
    public final Provisions provisions;
    public Block block = Block.FAIL;
    public Term<?>[] slots = NO_SLOTS;
    public Frame frame = Frame.DONE;

    /** Suspensions made since the strategy last reset this. */
    public long suspensions;

    /** One suspension that a ruled-out clause would make right after this branch's next suspension or answer, or 0. */
    public int owed;

    /** Relation calls on this branch so far. */
    public long depth;

    public long depthLimit;
    /** How many branches were cut off at the limit on depth. */
    public long cutOffs;

    /** Whether the schedule of suspensions must be exact. */
    public boolean interleaved;

    public long liveClauses;

    /** There is one if it makes random draws. */
    public @Nullable Chance chance;

    boolean hasDelayedGoals;

    final Meter meter;
    private final boolean counting;
    private final @Nullable Consumer<TraceEvent> tracer;
    private final Cell obligations;
    /** Is set while the branch has not forked since it entered a condition that {@link Guard.Run#dropsOnlyAnswers}. */
    private final Cell unforked;

    private @Nullable Map<Object, Object> services;

    @Nullable
    Chain<Frame> woken;

    private @Nullable Object offered;

    /** With {@code counting}, the meter counts the relations' calls and successes, and the tracer hears of them. */
    public Machine(Meter meter, boolean counting, @Nullable Consumer<TraceEvent> tracer, Provisions provisions) {
        this.provisions = provisions;
        this.counting = counting;
        this.meter = meter;
        this.tracer = tracer;
        this.store = new Store(meter);
        this.obligations = store.newCell();
        this.unforked = store.newCell();
        this.depthLimit = meter.budget().depth();
    }

    /** Loads a query. */
    public void load(Goal goal, Scope scope) {
        block = enter(Compiler.compile(List.of(), goal, scope));
        onAnswer(Frame.DONE);
    }

    /** Loads the call of a relation. */
    public void load(Definition relation, Term<?>[] arguments) {
        block = call(relation, arguments);
        onAnswer(Frame.DONE);
    }

    /** Has the frame run on each answer of what was just loaded, once its obligations are met. */
    public void onAnswer(Frame then) {
        frame = new Frame(FINISH, NO_SLOTS, then);
    }

    /** Runs until the branch needs the strategy, or succeeds with the continuation at level {@code floor}. */
    public Signal run(int floor, long quota) {
        while (true) {
            Routine routine = block.routine;
            int outcome = routine == null ? interpret() : routine.run(this, store, slots, quota);
            if (outcome == Routine.PROCEEDS) {
                Frame next = frame;
                if (next.level == floor) {
                    block = Block.PROCEED;
                    return Signal.ANSWERED;
                }
                block = next.block;
                slots = block.ownSlots(next.slots);
                frame = next.next;
            } else if (outcome == Routine.CALLS) {
                if (depth > depthLimit) {
                    return cutOff(frame);
                } else if (suspensions >= quota) {
                    return Signal.PAUSED;
                }
            } else if (outcome == Routine.FAILED) {
                return failed();
            } else if (outcome == Routine.BRANCHES) {
                noteFork(Long.bitCount(liveClauses) > 1);
                return Signal.BRANCHED;
            } else if (outcome == RARE_EXIT) {
                Signal signal = rareExit(block.exit, quota);
                if (signal != null) {
                    return signal;
                }
            }
        }
    }

    /** Runs one block, and gives what its routine would, or {@link #RARE_EXIT}. */
    private int interpret() {
        Block running = block;
        running.warm(slots.length, counting);
        if (running.suspensions != 0) {
            suspend(running.suspensions);
        }
        for (Instruction op : running.ops) {
            if (!op.run(this, store, slots)) {
                return Routine.FAILED;
            }
        }
        if (!store.settle()) {
            return Routine.FAILED;
        } else if (woken != null) {
            frame = withWoken(new Frame(running.withoutOps(), slots, frame));
            return Routine.PROCEEDS;
        } else if (running.after != null) {
            frame = new Frame(running.after, slots, frame);
        }
        if (running.exit instanceof Exit.Call call) {
            Code code = call.relation().code(counting);
            slots = Pattern.buildAll(call.arguments(), code.slots(), slots, store);
            block = code.entry();
            meter.step();
            depth++;
            return Routine.CALLS;
        } else if (running.exit instanceof Branch branch) {
            return select(branch);
        }
        return running.exit == Exit.Stop.PROCEED ? Routine.PROCEEDS : RARE_EXIT;
    }

    /**
     * A clause that alone is left runs in place. Its siblings could only suspend and fail, so all that is lost with
     * them is their suspensions, which are counted instead; {@link Branch#delayBefore} says where a count will not do.
     */
    private int select(Branch branch) {
        if (branch.suspends) {
            suspend(1);
        }
        long live = branch.index.select(slots);
        int first = Long.numberOfTrailingZeros(live);
        if (live == 0) {
            suspend(branch.totalDelay);
            return Routine.FAILED;
        } else if ((live & (live - 1)) != 0 || (interleaved && branch.delayBefore[first] < 0)) {
            liveClauses = live;
            return Routine.BRANCHES;
        }
        Routine.enterClause(this, branch.delayBefore[first], branch.delayAfter[first]);
        block = branch.clauses[first];
        return Routine.CONTINUES;
    }

    /** Handles an exit in the registers; null to go on. */
    private @Nullable Signal rareExit(Exit exit, long quota) {
        if (exit instanceof Exit.Jump jump) {
            block = jump.target();
            return null;
        } else if (exit instanceof Exit.Native procedure) {
            Pattern[] patterns = procedure.arguments();
            meter.step();
            slots = patterns == null ? slots : Pattern.buildAll(patterns, patterns.length, slots, store);
            block = procedure.procedure().enter(this, slots);
        } else if (exit instanceof Exit.Dynamic dynamic) {
            meter.step();
            depth += dynamic.form().mayRecur() ? 1 : 0;
            block = enter(dynamic.compile(slots, store));
        } else if (exit instanceof Guard guard) {
            suspend(1);
            offered = guard.new Run(slots, frame, store);
            return Signal.GUARDING;
        } else if (exit == Exit.Stop.COMMIT) {
            block = Block.PROCEED;
            return Signal.COMMITTED;
        } else if (exit == Exit.Stop.CHOOSE) {
            suspend(1);
            noteFork(true);
            return Signal.CHOOSING;
        } else {
            return failed();
        }
        if (block == Block.FAIL) {
            return failed();
        } else if (depth > depthLimit) {
            return cutOff(frame);
        } else if (suspensions >= quota && block != Block.CHOOSE) {
            // Queued consequences belong to this branch, so they cannot wait for its next turn.
            if (!store.settle()) {
                return failed();
            }
            return woken == null ? Signal.PAUSED : null;
        }
        return null;
    }

    private void noteFork(boolean hasAlternatives) {
        if (unforked.content() != null && hasAlternatives) {
            store.set(unforked, null);
        }
    }

    boolean hasConditionForked() {
        return unforked.content() == null;
    }

    /** Cleans up after a branch that has failed or thrown. */
    public Signal failed() {
        store.abandon();
        woken = null;
        return Signal.FAILED;
    }

    private Signal cutOff(Frame at) {
        cutOffs++;
        if (interleaved && at.guarded) {
            // The guard would take the cut-off for a failure of its condition.
            throw new Halt(StopReason.DEPTH);
        }
        return failed();
    }

    /** Whether this search has delayed a goal, so that a binding may start any amount of work. */
    public boolean hasDelayedGoals() {
        return hasDelayedGoals;
    }

    /** Lets other branches have a turn. */
    public void suspend(long count) {
        suspensions += count + owed;
        owed = 0;
    }

    private Frame withWoken(Frame rest) {
        Frame first = rest;
        for (Chain<Frame> link = woken; link != null; link = link.tail()) {
            first = new Frame(link.head().block, link.head().slots, first);
        }
        woken = null;
        return first;
    }

    /** Runs a block as soon as the store has settled, before the branch goes on. */
    public void wake(Block goal, Term<?>[] goalSlots) {
        woken = new Chain<>(new Frame(goal, goalSlots, Frame.DONE), woken);
    }

    /** For an action: runs it again, on the same arguments, once a term is ground. Always true. */
    public boolean delay(Term<?> term, Action action, Term<?>[] arguments) {
        Block retry = Block.of((machine, saved) -> action.apply(machine, saved) ? Block.PROCEED : Block.FAIL);
        store.post(new DelayedGoal(this, term, Form.Until.GROUND, retry, arguments));
        return true;
    }

    private Block enter(Code code) {
        slots = new Term<?>[code.slots()];
        return code.entry();
    }

    /** For a procedure: goes on with a relation. */
    public Block call(Definition relation, Term<?>... arguments) {
        Block entry = enter(relation.code(counting));
        System.arraycopy(arguments, 0, slots, 0, arguments.length);
        return entry;
    }

    /** For a procedure or a choice: goes on with a block, in these slots. */
    public Block jump(Block target, Term<?>... targetSlots) {
        slots = targetSlots;
        return target;
    }

    /** For a procedure: goes on with each alternative. The store must be settled, with no goal woken. */
    public Block choose(Choice choice) {
        offered = choice;
        return Block.CHOOSE;
    }

    /** The disjunction after {@link Signal#BRANCHED}. */
    public Branch branch() {
        return (Branch) block.exit;
    }

    /** The choice after {@link Signal#CHOOSING}. */
    public Choice choice() {
        return (Choice) requireNonNull(offered);
    }

    /** Starts a choice's next alternative in the registers; false if there is none, or it is beyond the depth. */
    public boolean startNext(Choice choice) {
        meter.step();
        Block next = choice.next(this);
        depth += next == null ? 0 : choice.cost();
        if (next != null && depth > depthLimit) {
            cutOff(frame);
            return false;
        }
        block = next == null ? Block.FAIL : next;
        return next != null;
    }

    /** The guard after {@link Signal#GUARDING}. */
    public Guard.Run guard() {
        return (Guard.Run) requireNonNull(offered);
    }

    /**
     * Starts a guard's condition, once the strategy has saved the state for the other branch. The condition meets its
     * own obligations, but not those from outside it.
     *
     * @return the level at which its answers come
     */
    public int enterCondition(Guard.Run run) {
        Object outer = obligations.content();
        store.set(obligations, null);
        boolean hadForked = hasConditionForked();
        if (run.dropsOnlyAnswers()) {
            store.set(unforked, true);
        }
        Block restore = Block.of((machine, unused) -> {
            noteFork(hadForked);
            store.set(obligations, outer);
            store.stopFollowing(run.start);
            return Block.PROCEED;
        });
        Frame then = new Frame(restore, NO_SLOTS, new Frame(run.then(), slots, frame));
        Frame commit = new Frame(Block.COMMIT, NO_SLOTS, then, true);
        frame = new Frame(finishing(run), NO_SLOTS, commit);
        block = run.condition();
        return commit.level;
    }

    /** Puts work off until just before an answer. */
    public void oblige(Obligation obligation) {
        // A closed obligation never opens again on this branch, and backtracking brings the longer chain back.
        Chain<Obligation> older = Chain.in(obligations);
        while (older != null && !older.head().isOpen()) {
            older = older.tail();
        }
        store.set(obligations, new Chain<>(obligation, older));
    }

    /** The obligations that are still open, oldest first. */
    public List<Obligation> openObligations() {
        List<Obligation> open = new ArrayList<>(4);
        int closed = 0;
        for (Chain<Obligation> link = Chain.in(obligations); link != null; link = link.tail()) {
            if (link.head().isOpen()) {
                open.add(link.head());
            } else {
                closed++;
            }
        }
        Collections.reverse(open);
        if (closed > open.size() + 4) {
            store.set(obligations, null);
            open.forEach(this::oblige);
        }
        return open;
    }

    private static Block finishing(Guard.Run run) {
        return Block.of((machine, unused) -> machine.finish(run));
    }

    /** Ends a query, or a guard's condition. */
    private Block finish(Guard.@Nullable Run run) {
        List<Obligation> open = obligations.content() == null ? List.of() : openObligations();
        if (open.isEmpty()) {
            return run == null || run.isSolvable(this) ? Block.PROCEED : Block.FAIL;
        }
        suspend(1);
        frame = new Frame(run == null ? FINISH : finishing(run), NO_SLOTS, frame);
        return open.get(0).discharge(this, open);
    }

    /** State that a kind of goal keeps for the whole search. */
    public <S> S service(Class<S> type, Function<Machine, S> maker) {
        services = services == null ? new HashMap<>() : services;
        Object service = services.get(type);
        if (service == null) {
            service = maker.apply(this);
            services.put(type, service);
        }
        return type.cast(service);
    }

    /** Another machine with the same meter, tracer and provisions. */
    public Machine sibling() {
        return new Machine(meter, counting, tracer, provisions);
    }

    /** Whether calls are reported, and so must happen in their turn. */
    public boolean isTraced() {
        return tracer != null;
    }

    /** Whether calls and successes are to be passed to {@link #trace}. */
    public boolean isCounting() {
        return counting;
    }

    /** Reports a call, if the clause is 0, or a success; always true. */
    public boolean trace(String relation, Term<?>[] arguments, int clause) {
        meter.count(relation, clause == 0);
        if (tracer != null) {
            tracer.accept(new TraceEvent(relation, Cell.resolveAll(arguments), clause));
            meter.poll();
        }
        return true;
    }
}
