package dev.relata.core.machine;

import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;

/**
 * One segment of a conjunction: some suspensions, a run of atomic goals, and one other goal, its exit. Counting atomic
 * goals to the goal after them keeps the order of answers, since they neither suspend nor branch.
 */
public final class Block {
    /** Runs before a block gets bytecode. Tests lower it to reach that code, and the launcher raises it for short runs. */
    private static final int HOT = Integer.getInteger("relata.hot", 150_000);

    private static final Instruction[] NO_OPS = {};

    /** The running goal has succeeded. */
    public static final Block PROCEED = of(Exit.Stop.PROCEED);

    /** The running goal has failed. */
    public static final Block FAIL = of(Exit.Stop.FAIL);

    static final Block COMMIT = of(Exit.Stop.COMMIT);
    static final Block CHOOSE = of(Exit.Stop.CHOOSE);

    final int suspensions;
    final Instruction[] ops;
    final Exit exit;
    /** The next segment, which runs on each answer of this one. */
    final @Nullable Block after;
    /** The number of segments from this one on. */
    final int length;
    /** Whether it fills slots before it leaves them, and so needs an array that no other branch fills. */
    final boolean writes;

    /** The slots that are filled when it starts, or -1 if it is no part of a compiled goal. */
    final int filled;

    /** Whether it starts a relation, whose array no one else has. */
    boolean ownsSlots;

    // A routine has no state, so a race only writes it twice.
    volatile @Nullable Routine routine;

    private int heat;

    /** Counts a run by the interpreter, and writes the routine once that has become worth its cost. */
    void warm(int slots, boolean counting) {
        if (heat < HOT && ++heat == HOT) {
            routine = RoutineWriter.write(this, slots, counting);
        }
    }

    Block(int suspensions, Instruction[] ops, Exit exit, @Nullable Block after, boolean writes, int filled) {
        this.filled = filled;
        this.heat = filled < 0 ? HOT : 0;
        this.suspensions = suspensions;
        this.ops = ops;
        this.exit = exit;
        this.after = after;
        this.length = after == null ? 1 : after.length + 1;
        this.writes = writes;
    }

    private static Block of(Exit exit) {
        return new Block(0, NO_OPS, exit, null, false, -1);
    }

    /** A block that passes its slots to a procedure. */
    public static Block of(Procedure procedure) {
        return of(new Exit.Native(procedure, null));
    }

    /** What is left once the atomic goals have run. */
    Block withoutOps() {
        return new Block(0, NO_OPS, exit, after, writes, -1);
    }

    /** The slots for running this block beside other branches that use the same ones. A routine copies them itself. */
    public Term<?>[] ownSlots(Term<?>[] shared) {
        if (!writes || routine != null) {
            return shared;
        }
        // Until the JVM's optimising compiler gets to it, clone() is a slow native call.
        Term<?>[] own = new Term<?>[shared.length];
        System.arraycopy(shared, 0, own, 0, filled < 0 ? shared.length : filled);
        return own;
    }
}
