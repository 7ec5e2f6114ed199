package dev.relata.adt.run.evaluate;

import static dev.relata.adt.run.evaluate.OpClass.A_FUNCTOR;
import static dev.relata.adt.run.evaluate.OpClass.A_TERM;
import static dev.relata.adt.run.evaluate.OpClass.FUNCTOR;
import static dev.relata.adt.run.evaluate.OpClass.RUN;
import static dev.relata.adt.run.evaluate.OpClass.TERM;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Lifted;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Translates a flowchart to bytecode, with slots as local variables. A tail call of the operation itself is a jump.
 * So is one beneath a generator of one argument, as in {@code s(plus(x, y))}: the wrappings are counted, and made last.
 * Cases in tail position are written in place, so that a recursion through {@code match} or {@code let} is a loop too.
 */
final class MethodWriter {
    /** HotSpot compiles no method that is longer. */
    private static final int LONGEST_METHOD = 8000;

    private static final int MOST_ARGUMENTS = 200;
    private static final int MOST_CAPTURED = 6;

    private static final int RUN_LOCAL = 0;
    private static final int ROOM_LOCAL = 1;
    private static final int FIRST_SLOT = 2;

    private static final String A_COMPOUND = Type.getDescriptor(Compound.class);
    private static final String NATIVES = Type.getInternalName(Natives.class);

    private final OpClass owner;
    private final Variant variant;
    private final MethodVisitor code;
    private final Label start = new Label();
    private final int wrappingsLocal;

    /** Holds the view that the latest branch on a packed value looks at. */
    private final int viewLocal;

    private @Nullable Functor wrapper;
    private int spareLength;
    private int mostSlots;

    /** The one that is being written. */
    private Section section;

    /** A flowchart in the method: the operation's own, or that of a {@code match} or {@code let} in tail position. */
    private final class Section {
        final Flowchart chart;
        final int firstLocal;
        final Label[] labels;

        /** By the place of their call. */
        final Map<Integer, Section> inner = new HashMap<>();

        /** The functions that slots are known to hold, as of the step that is being written. */
        final Map<Integer, Closure> functions = new HashMap<>();

        /** The slots that a branch fills on its way to a place. */
        final Map<Integer, List<Integer>> fields = new HashMap<>();

        Section(Flowchart chart, int firstLocal) {
            this.chart = chart;
            this.firstLocal = firstLocal;
            this.labels = Stream.generate(Label::new).limit(chart.steps.length).toArray(Label[]::new);
            mostSlots = Math.max(mostSlots, firstLocal - FIRST_SLOT + chart.slots);
            for (int place = 0; place < chart.steps.length; place++) {
                wrapper = wrapper == null ? wrapperAt(chart.steps, place) : wrapper;
                if (chart.steps[place] instanceof FlowStep.TailCall tail
                        && tail.call().functor() instanceof Op cases
                        && Lifted.behind(cases) != null
                        && lengthOf(Flowchart.of(cases)) < spareLength) {
                    spareLength -= lengthOf(Flowchart.of(cases));
                    inner.put(
                            place, new Section(Flowchart.of(cases), Math.max(viewLocal + 1, firstLocal + chart.slots)));
                }
            }
        }
    }

    MethodWriter(OpClass owner, Variant variant, MethodVisitor code) {
        Flowchart chart = Flowchart.of(variant.op());
        this.owner = owner;
        this.variant = variant;
        this.code = code;
        this.wrappingsLocal = FIRST_SLOT + chart.slots;
        this.viewLocal = wrappingsLocal + 2;
        this.spareLength = LONGEST_METHOD - lengthOf(chart);
        this.section = new Section(chart, FIRST_SLOT);
        section.functions.putAll(variant.functions());
    }

    static boolean fits(Flowchart chart) {
        return lengthOf(chart) < LONGEST_METHOD && chart.op.arity() <= MOST_ARGUMENTS;
    }

    /** Estimates the length of its code from above. */
    private static int lengthOf(Flowchart chart) {
        int length = 64 + 8 * chart.op.arity();
        for (FlowStep step : chart.steps) {
            if (step instanceof FlowStep.Switch branch) {
                length += SwitchWriter.lengthOf(branch);
            } else if (step instanceof FlowStep.Let let) {
                length += 20 + lengthOfArguments(let.call());
            } else {
                length += step instanceof FlowStep.TailCall tail
                        ? 20 + lengthOfArguments(tail.call())
                        : step instanceof FlowStep.Commit ? 0 : 14;
            }
        }
        return length;
    }

    private static int lengthOfArguments(Compound<?> call) {
        return call.functor() == Prelude.APPLY ? 10 * MOST_CAPTURED : 7 * call.arity();
    }

    /** The generator, if the steps from here call the operation itself, wrap the value in it, and return that. */
    private @Nullable Functor wrapperAt(FlowStep[] steps, int place) {
        return place + 2 < steps.length
                        && steps[place] instanceof FlowStep.Let inner
                        && inner.call().functor() == variant.op()
                        && steps[place + 1] instanceof FlowStep.Let outer
                        && outer.call().arity() == 1
                        && outer.call().first() == inner.slot()
                        && (outer.call().functor() == Prelude.SUCC
                                || !(outer.call().functor() instanceof Op))
                        && steps[place + 2] instanceof FlowStep.Return end
                        && end.operand() == outer.slot()
                ? outer.call().functor()
                : null;
    }

    void write() {
        Flowchart chart = section.chart;
        boolean fits = fits(chart);
        checkRoom(1 + (fits ? mostSlots : chart.op.arity()) / 12);
        if (wrapper != null && fits) {
            code.visitInsn(Opcodes.LCONST_0);
            code.visitVarInsn(Opcodes.LSTORE, wrappingsLocal);
        }
        code.visitLabel(start);
        countStep();
        if (!fits) {
            interpret(chart.op, this::pushArguments);
            code.visitInsn(Opcodes.ARETURN);
            return;
        }
        writeSteps();
    }

    private void writeSteps() {
        for (int place = 0; place < section.labels.length; place++) {
            code.visitLabel(section.labels[place]);
            section.fields.getOrDefault(place, List.of()).forEach(section.functions::remove);
            write(place, section.chart.steps[place]);
        }
    }

    /** The call still counts as a step, as it does when it is interpreted. */
    private void writeInPlace(Compound<?> call, Section callee) {
        Section caller = section;
        callee.functions.putAll(functionsIn(call));
        pass(call, callee.firstLocal);
        countStep();
        section = callee;
        writeSteps();
        section = caller;
    }

    private @Nullable Closure functionIn(Term<?> operand) {
        return operand instanceof Slot slot ? section.functions.get(slot.index) : null;
    }

    private Map<Integer, Closure> functionsIn(Compound<?> call) {
        Map<Integer, Closure> functions = new HashMap<>();
        for (int i = 0; i < call.arity(); i++) {
            Closure function = functionIn(call.argument(i));
            if (function != null) {
                functions.put(i, function);
            }
        }
        return functions;
    }

    /** Whether this very method can compute the call. */
    private boolean isOwn(Compound<?> call) {
        return call.functor() == variant.op()
                && functionsIn(call).entrySet().containsAll(variant.functions().entrySet());
    }

    /**
     * Steps are written in the order of their paths, and a slot is filled once on each. So what was last written to a
     * slot is what a later step finds there.
     */
    private void store(int slot, Functor maker) {
        code.visitVarInsn(Opcodes.ASTORE, section.firstLocal + slot);
        section.functions.compute(slot, (unused, earlier) -> maker instanceof Closure function ? function : null);
    }

    private void checkRoom(int units) {
        Label enough = new Label();
        code.visitIincInsn(ROOM_LOCAL, -units);
        code.visitVarInsn(Opcodes.ILOAD, ROOM_LOCAL);
        code.visitJumpInsn(Opcodes.IFGE, enough);
        code.visitMethodInsn(Opcodes.INVOKESTATIC, RUN, "outgrown", "()Ljava/lang/RuntimeException;", false);
        code.visitInsn(Opcodes.ATHROW);
        code.visitLabel(enough);
    }

    private void countStep() {
        Label enough = new Label();
        code.visitVarInsn(Opcodes.ALOAD, RUN_LOCAL);
        code.visitInsn(Opcodes.DUP);
        code.visitFieldInsn(Opcodes.GETFIELD, RUN, "fuel", "J");
        code.visitInsn(Opcodes.LCONST_1);
        code.visitInsn(Opcodes.LSUB);
        code.visitInsn(Opcodes.DUP2_X1);
        code.visitFieldInsn(Opcodes.PUTFIELD, RUN, "fuel", "J");
        code.visitInsn(Opcodes.LCONST_0);
        code.visitInsn(Opcodes.LCMP);
        code.visitJumpInsn(Opcodes.IFGE, enough);
        code.visitVarInsn(Opcodes.ALOAD, RUN_LOCAL);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, RUN, "refuel", "()V", false);
        code.visitLabel(enough);
    }

    private void write(int place, FlowStep step) {
        if (step instanceof FlowStep.Switch branch) {
            branch(branch);
        } else if (step instanceof FlowStep.Below test) {
            push(test.operand());
            push(test.bound());
            code.visitMethodInsn(Opcodes.INVOKESTATIC, NATIVES, "less", "(" + A_TERM + A_TERM + ")" + A_TERM, false);
            push(Natives.TRUE);
            code.visitJumpInsn(Opcodes.IF_ACMPEQ, section.labels[test.below().place()]);
        } else if (step instanceof FlowStep.Let let
                && wrapper != null
                && wrapperAt(section.chart.steps, place) == wrapper
                && isOwn(let.call())) {
            code.visitVarInsn(Opcodes.LLOAD, wrappingsLocal);
            code.visitInsn(Opcodes.LCONST_1);
            code.visitInsn(Opcodes.LADD);
            code.visitVarInsn(Opcodes.LSTORE, wrappingsLocal);
            loop(let.call());
        } else if (step instanceof FlowStep.Let let) {
            apply(let.call());
            store(let.slot().index, let.call().functor());
        } else if (step instanceof FlowStep.TailCall tail && isOwn(tail.call())) {
            loop(tail.call());
        } else if (step instanceof FlowStep.TailCall tail && section.inner.containsKey(place)) {
            writeInPlace(tail.call(), requireNonNull(section.inner.get(place)));
        } else if (step instanceof FlowStep.TailCall tail) {
            apply(tail.call());
            leave();
        } else if (step instanceof FlowStep.Return end) {
            push(end.operand());
            leave();
        } else if (step instanceof FlowStep.Stuck) {
            owner.push(code, section.chart.op);
            pushArguments();
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC, RUN, "stuck", "(" + A_FUNCTOR + "[" + A_TERM + ")" + A_TERM, false);
            leave();
        }
    }

    private void pass(Compound<?> call, int firstLocal) {
        call.arguments().forEach(this::push);
        for (int i = call.arity() - 1; i >= 0; i--) {
            code.visitVarInsn(Opcodes.ASTORE, firstLocal + i);
        }
    }

    private void loop(Compound<?> call) {
        pass(call, FIRST_SLOT);
        code.visitJumpInsn(Opcodes.GOTO, start);
    }

    private void leave() {
        if (wrapper != null) {
            code.visitVarInsn(Opcodes.LLOAD, wrappingsLocal);
            owner.push(code, wrapper);
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC, RUN, "wrap", "(" + A_TERM + "J" + A_FUNCTOR + ")" + A_TERM, false);
        }
        code.visitInsn(Opcodes.ARETURN);
    }

    private void push(Term<?> operand) {
        if (operand instanceof Slot slot) {
            code.visitVarInsn(Opcodes.ALOAD, section.firstLocal + slot.index);
        } else {
            owner.push(code, operand);
        }
    }

    private void pushArguments() {
        pushArray(code, section.chart.op.arity(), i -> code.visitVarInsn(Opcodes.ALOAD, section.firstLocal + i));
    }

    static void pushArray(MethodVisitor code, int length, IntConsumer element) {
        code.visitLdcInsn(length);
        code.visitTypeInsn(Opcodes.ANEWARRAY, TERM);
        for (int i = 0; i < length; i++) {
            code.visitInsn(Opcodes.DUP);
            code.visitLdcInsn(i);
            element.accept(i);
            code.visitInsn(Opcodes.AASTORE);
        }
    }

    private void interpret(Op op, Runnable arguments) {
        code.visitVarInsn(Opcodes.ALOAD, RUN_LOCAL);
        code.visitVarInsn(Opcodes.ILOAD, ROOM_LOCAL);
        owner.push(code, op);
        arguments.run();
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, RUN, "interpret", "(I" + A_FUNCTOR + "[" + A_TERM + ")" + A_TERM, false);
    }

    private void apply(Compound<?> call) {
        Runnable asArray = () -> pushArray(code, call.arity(), i -> push(call.argument(i)));
        if (call.arity() == 0 && call.functor() instanceof Closure) {
            owner.push(code, call);
        } else if (!(call.functor() instanceof Op op)) {
            owner.push(code, call.functor());
            if (call.arity() > 2) {
                asArray.run();
            } else {
                call.arguments().forEach(this::push);
            }
            String parameters = call.arity() > 2 ? "[" + A_TERM : A_TERM.repeat(call.arity());
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, FUNCTOR, "apply", "(" + parameters + ")" + A_COMPOUND, false);
        } else if (op.intrinsic != null) {
            intrinsic(op, op.intrinsic, call);
        } else if (op.arity() > MOST_ARGUMENTS) {
            countStep();
            interpret(op, asArray);
        } else {
            code.visitVarInsn(Opcodes.ALOAD, RUN_LOCAL);
            code.visitVarInsn(Opcodes.ILOAD, ROOM_LOCAL);
            if (op == Prelude.APPLY) {
                callFunction(call.first(), call.second());
            } else {
                call.arguments().forEach(this::push);
                // A recursion that changes its functions goes on in the general code, where every tail call is a jump.
                owner.call(
                        code,
                        isOwn(call)
                                ? variant
                                : op == variant.op() ? Variant.general(op) : new Variant(op, functionsIn(call)));
            }
        }
    }

    /** The run and the room are on the stack. */
    private void callFunction(Term<?> function, Term<?> argument) {
        Closure known = functionIn(function);
        if (known == null || known.arity() > MOST_CAPTURED) {
            push(function);
            push(argument);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, RUN, "apply", "(I" + A_TERM + A_TERM + ")" + A_TERM, false);
            return;
        }
        for (int i = 0; i < known.arity(); i++) {
            push(function);
            SwitchWriter.takeArgument(code, i);
        }
        push(argument);
        owner.call(code, Variant.general(known.cases.op));
    }

    private void intrinsic(Op op, Intrinsic intrinsic, Compound<?> call) {
        boolean isChecked = !intrinsic.isComparison();
        if (isChecked) {
            code.visitVarInsn(Opcodes.ALOAD, RUN_LOCAL);
        }
        call.arguments().forEach(this::push);
        String method = intrinsic.name().toLowerCase(Locale.ROOT);
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC, NATIVES, method, "(" + A_TERM.repeat(call.arity()) + ")" + A_TERM, false);
        if (isChecked) {
            push(call.first());
            push(call.argument(call.arity() - 1));
            owner.push(code, op);
            code.visitMethodInsn(
                    Opcodes.INVOKEVIRTUAL, RUN, "checked", "(" + A_TERM.repeat(3) + A_FUNCTOR + ")" + A_TERM, false);
        }
    }

    private void branch(FlowStep.Switch branch) {
        Runnable operand = () -> push(branch.operand());
        new SwitchWriter(owner, code, branch, operand, section.labels, section.firstLocal, viewLocal).write();
        branch.cases().forEach((key, target) -> {
            for (int i = 0; key instanceof Functor cell && i < cell.arity(); i++) {
                section.fields
                        .computeIfAbsent(target.place(), unused -> new ArrayList<>())
                        .add(branch.firstField() + i);
            }
        });
    }
}
