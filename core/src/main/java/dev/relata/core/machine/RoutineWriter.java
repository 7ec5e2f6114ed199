package dev.relata.core.machine;

import static dev.relata.core.machine.PatternWriter.MACHINE;
import static dev.relata.core.machine.PatternWriter.STORE;

import dev.relata.core.store.AtomKind;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Chain;
import dev.relata.core.store.Disequality;
import dev.relata.core.store.Store;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/**
 * Writes the bytecode of a block, as {@link Machine#run} would run it, with the same steps and suspensions. A
 * relation's call of itself becomes a jump. What is rare is left to the machine.
 */
final class RoutineWriter {
    /** HotSpot compiles no method that is longer. */
    private static final int LONGEST_METHOD = 8000;

    /** Past this length no more clauses are written in line; each gets a routine of its own when it is hot. */
    private static final int LONGEST_INLINING = 3000;

    private static final int MOST_SLOTS = 100;
    private static final int MOST_OPS = 40;
    private static final int MOST_KEYS_IN_LINE = 6;

    /** The array that the routine was given, or null once it has looped. */
    private static final int GIVEN = 3;

    private static final int QUOTA = 4;
    private static final int LIVE = 6;
    private static final int FIRST_SLOT = 8;

    private final Block entry;
    private final int slots;
    private final boolean counting;
    private final RoutineClass out = new RoutineClass();
    private final MethodVisitor code = out.code;
    private final Label start = new Label();
    private final Label failure = new Label();
    private final PatternWriter patterns;

    private RoutineWriter(Block entry, int slots, boolean counting) {
        this.entry = entry;
        this.slots = slots;
        this.counting = counting;
        this.patterns = new PatternWriter(out, failure, FIRST_SLOT, slots);
    }

    /** The routine of a block that runs in so many slots, or null if it is better interpreted. */
    static @Nullable Routine write(Block block, int slots, boolean counting) {
        return slots <= MOST_SLOTS && isWritable(block) ? new RoutineWriter(block, slots, counting).routine() : null;
    }

    private static boolean isWritable(Block block) {
        for (Instruction op : block.ops) {
            if (op instanceof Instruction.Delay) {
                return false;
            }
        }
        return block.filled >= 0 && block.ops.length <= MOST_OPS;
    }

    private @Nullable Routine routine() {
        for (int slot = 0; slot < entry.filled; slot++) {
            out.load(GIVEN);
            code.visitLdcInsn(slot);
            code.visitInsn(Opcodes.AALOAD);
            patterns.fill(slot);
        }
        code.visitLabel(start);
        block(entry);
        code.visitLabel(failure);
        end(Routine.FAILED);
        return out.length() < LONGEST_METHOD ? out.define() : null;
    }

    private void end(int outcome) {
        code.visitLdcInsn(outcome);
        code.visitInsn(Opcodes.IRETURN);
    }

    private void suspend(long count) {
        if (count > 0) {
            out.load(MACHINE);
            code.visitLdcInsn(count);
            out.invoke(Machine.class, "suspend", void.class, long.class);
        }
    }

    private void block(Block block) {
        if (block != entry && (!isWritable(block) || out.length() > LONGEST_INLINING)) {
            leave(block, Routine.CONTINUES);
            return;
        }
        suspend(block.suspensions);
        for (Instruction op : block.ops) {
            op(op);
        }
        Label quiet = new Label();
        out.load(STORE);
        out.invoke(Store.class, "settle", boolean.class);
        patterns.failUnless();
        out.load(MACHINE);
        out.field(Opcodes.GETFIELD, "woken", Chain.class);
        code.visitJumpInsn(Opcodes.IFNULL, quiet);
        leave(block.withoutOps(), Routine.CONTINUES);
        code.visitLabel(quiet);
        exit(block);
    }

    private void op(Instruction op) {
        if (op instanceof Instruction.Match match) {
            patterns.build(match.value);
            patterns.match(match.pattern, true, 0);
        } else if (op instanceof Instruction.Differ differ) {
            out.load(STORE);
            patterns.build(differ.left);
            patterns.build(differ.right);
            out.invokeStatic(Disequality.class, "post", boolean.class, Store.class, Term.class, Term.class);
            patterns.failUnless();
        } else if (op instanceof Instruction.Confine confine) {
            out.push(confine.kind);
            out.load(STORE);
            patterns.build(confine.term);
            out.invoke(AtomKind.class, "impose", boolean.class, Store.class, Term.class);
            patterns.failUnless();
        } else if (op instanceof Instruction.Declare declare) {
            patterns.newCell();
            patterns.fill(declare.slot);
        } else if (op instanceof Instruction.Apply apply) {
            out.load(STORE);
            out.invoke(Store.class, "settle", boolean.class);
            patterns.failUnless();
            out.push(apply.action);
            out.load(MACHINE);
            patterns.buildAll(apply.arguments, apply.arguments.length);
            out.invoke(Action.class, "apply", boolean.class, Machine.class, Term[].class);
            patterns.failUnless();
        }
    }

    private void exit(Block block) {
        Code callee = block.exit instanceof Exit.Call call ? call.relation().codeIfCompiled(counting) : null;
        if (block.exit instanceof Exit.Call call && callee != null) {
            call(block, call.arguments(), callee);
        } else if (block.exit instanceof Branch branch) {
            pushFrame(block);
            branch(block, branch);
        } else if (block.exit instanceof Exit.Jump jump) {
            pushFrame(block);
            block(jump.target());
        } else if (block.exit == Exit.Stop.PROCEED) {
            end(Routine.PROCEEDS);
        } else {
            leave(block.withoutOps(), Routine.CONTINUES);
        }
    }

    /** Pushes the slots as an array; the given one serves if it is up to date, and will not be written to wrongly. */
    private void spill(boolean mayBeWritten) {
        Label done = new Label();
        if (patterns.filled == entry.filled && (!mayBeWritten || entry.ownsSlots)) {
            out.load(GIVEN);
            code.visitInsn(Opcodes.DUP);
            code.visitJumpInsn(Opcodes.IFNONNULL, done);
            code.visitInsn(Opcodes.POP);
        }
        out.newArray(slots);
        out.fill(patterns.filled, slot -> out.load(patterns.localOf(slot)));
        code.visitLabel(done);
    }

    private void leave(Block next, int outcome) {
        spill(next.writes);
        leaveWithArray(next, outcome);
    }

    private void leaveWithArray(Block next, int outcome) {
        out.push(next);
        out.load(MACHINE);
        out.invokeStatic(Routine.class, "leave", void.class, Term[].class, Block.class, Machine.class);
        end(outcome);
    }

    private void pushFrame(Block block) {
        if (block.after != null) {
            spill(false);
            out.push(block.after);
            out.load(MACHINE);
            out.invokeStatic(Routine.class, "push", void.class, Term[].class, Block.class, Machine.class);
        }
    }

    private void call(Block block, Pattern[] arguments, Code callee) {
        boolean loops = callee.entry() == entry;
        if (loops) {
            for (Pattern argument : arguments) {
                patterns.build(argument);
            }
        } else {
            patterns.buildAll(arguments, callee.slots());
        }
        pushFrame(block);
        for (int i = arguments.length - 1; loops && i >= 0; i--) {
            out.store(patterns.localOf(i));
        }
        if (loops) {
            code.visitInsn(Opcodes.ACONST_NULL);
            out.store(GIVEN);
        }
        out.load(MACHINE);
        code.visitVarInsn(Opcodes.LLOAD, QUOTA);
        out.invokeStatic(Routine.class, "call", boolean.class, Machine.class, long.class);
        if (loops) {
            code.visitJumpInsn(Opcodes.IFNE, start);
            out.newArray(slots);
            out.fill(arguments.length, slot -> out.load(patterns.localOf(slot)));
        } else {
            code.visitInsn(Opcodes.POP);
        }
        leaveWithArray(callee.entry(), Routine.CALLS);
    }

    private void branch(Block block, Branch branch) {
        suspend(branch.suspends ? 1 : 0);
        select(branch.index);
        Label several = new Label();
        int filled = patterns.filled;
        for (int i = 0; i < branch.clauses.length; i++) {
            Label next = unlessLiveIs(1L << i);
            if (branch.delayBefore[i] < 0) {
                out.load(MACHINE);
                out.field(Opcodes.GETFIELD, "interleaved", boolean.class);
                code.visitJumpInsn(Opcodes.IFNE, several);
            }
            out.load(MACHINE);
            code.visitLdcInsn(branch.delayBefore[i]);
            code.visitLdcInsn(branch.delayAfter[i]);
            out.invokeStatic(Routine.class, "enterClause", void.class, Machine.class, int.class, int.class);
            block(branch.clauses[i]);
            patterns.filled = filled;
            code.visitLabel(next);
        }
        Label some = unlessLiveIs(0);
        suspend(branch.totalDelay);
        end(Routine.FAILED);
        code.visitLabel(some);
        code.visitLabel(several);
        out.load(MACHINE);
        code.visitVarInsn(Opcodes.LLOAD, LIVE);
        out.field(Opcodes.PUTFIELD, "liveClauses", long.class);
        leave(block, Routine.BRANCHES);
    }

    private Label unlessLiveIs(long mask) {
        Label otherwise = new Label();
        code.visitVarInsn(Opcodes.LLOAD, LIVE);
        code.visitLdcInsn(mask);
        code.visitInsn(Opcodes.LCMP);
        code.visitJumpInsn(Opcodes.IFNE, otherwise);
        return otherwise;
    }

    /** As {@link ClauseIndex#select}. */
    private void select(ClauseIndex index) {
        Label selected = new Label();
        code.visitLdcInsn(index.all);
        code.visitVarInsn(Opcodes.LSTORE, LIVE);
        for (Column column : index.columns) {
            column(column);
            code.visitVarInsn(Opcodes.LLOAD, LIVE);
            code.visitVarInsn(Opcodes.LLOAD, LIVE);
            code.visitInsn(Opcodes.LCONST_1);
            code.visitInsn(Opcodes.LSUB);
            code.visitInsn(Opcodes.LAND);
            code.visitInsn(Opcodes.LCONST_0);
            code.visitInsn(Opcodes.LCMP);
            code.visitJumpInsn(Opcodes.IFEQ, selected);
        }
        for (ClauseIndex.Equality equality : index.equalities) {
            out.push(equality);
            out.load(patterns.localOf(equality.left().slot));
            out.load(patterns.localOf(equality.right().slot));
            out.invoke(ClauseIndex.Equality.class, "select", long.class, Term.class, Term.class);
            keep();
        }
        for (ClauseIndex.Exclusion exclusion : index.exclusions) {
            out.push(exclusion);
            out.load(patterns.localOf(exclusion.place().slot));
            out.invoke(ClauseIndex.Exclusion.class, "select", long.class, Term.class);
            keep();
        }
        code.visitLabel(selected);
    }

    /** Narrows the live clauses to the mask on the stack. */
    private void keep() {
        code.visitVarInsn(Opcodes.LLOAD, LIVE);
        code.visitInsn(Opcodes.LAND);
        code.visitVarInsn(Opcodes.LSTORE, LIVE);
    }

    /** As {@link Column#select}. */
    private void column(Column column) {
        if (column.keys.length > MOST_KEYS_IN_LINE) {
            out.push(column);
            patterns.read(column.place.slot);
            out.invoke(Column.class, "select", long.class, Term.class);
            keep();
            return;
        }
        Label done = new Label();
        Label bound = new Label();
        int tested = patterns.temporary(0);
        if (column.place.path.length > 0) {
            out.push(column.place);
        }
        patterns.read(column.place.slot);
        if (column.place.path.length > 0) {
            out.invoke(Place.class, "in", Term.class, Term.class);
        }
        out.store(tested);
        out.load(tested);
        code.visitJumpInsn(Opcodes.IFNULL, done);
        out.load(tested);
        out.type(Opcodes.INSTANCEOF, Cell.class);
        code.visitJumpInsn(Opcodes.IFEQ, bound);
        out.push(column);
        out.load(tested);
        out.type(Opcodes.CHECKCAST, Cell.class);
        out.invoke(Column.class, "selectForVariable", long.class, Cell.class);
        keep();
        code.visitJumpInsn(Opcodes.GOTO, done);
        code.visitLabel(bound);
        for (int i = column.keys.length - 1; i >= 0; i--) {
            Label next = new Label();
            out.load(tested);
            out.push(column.keys[i]);
            if (column.keys[i] instanceof Functor) {
                out.invokeStatic(Routine.class, "hasFunctor", boolean.class, Term.class, Functor.class);
            } else {
                out.invoke(Term.class, "equals", boolean.class, Object.class);
            }
            code.visitJumpInsn(Opcodes.IFEQ, next);
            code.visitLdcInsn(column.masks[i]);
            keep();
            code.visitJumpInsn(Opcodes.GOTO, done);
            code.visitLabel(next);
        }
        out.push(column);
        out.load(tested);
        out.invoke(Column.class, "selectWithoutKey", long.class, Term.class);
        keep();
        code.visitLabel(done);
    }
}
