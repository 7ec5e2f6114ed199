package dev.relata.adt.run.evaluate;

import static dev.relata.adt.run.evaluate.OpClass.A_FUNCTOR;
import static dev.relata.adt.run.evaluate.OpClass.A_TERM;
import static dev.relata.adt.run.evaluate.OpClass.FUNCTOR;
import static dev.relata.adt.run.evaluate.OpClass.RUN;
import static dev.relata.adt.run.evaluate.OpClass.TERM;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.adt.theory.flow.Flowchart;
import dev.relata.adt.theory.flow.Slot;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.SortedMap;
import java.util.TreeMap;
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
 */
final class MethodWriter {
    /** HotSpot compiles no method that is longer. */
    private static final int LONGEST_METHOD = 8000;

    private static final int MOST_ARGUMENTS = 200;
    private static final int MOST_CASES_IN_A_CHAIN = 8;

    private static final int RUN_LOCAL = 0;
    private static final int ROOM_LOCAL = 1;
    private static final int FIRST_SLOT = 2;

    private static final String COMPOUND = Type.getInternalName(Compound.class);
    private static final String A_COMPOUND = Type.getDescriptor(Compound.class);
    private static final String NATIVES = Type.getInternalName(Natives.class);

    private final OpClass owner;
    private final Flowchart chart;
    private final MethodVisitor code;
    private final Label start = new Label();
    private final Label[] labels;
    private final int wrappingsLocal;

    /** Holds the view that the latest branch on a packed value looks at. */
    private final int viewLocal;

    private final @Nullable Functor wrapper;

    MethodWriter(OpClass owner, Flowchart chart, MethodVisitor code) {
        this.owner = owner;
        this.chart = chart;
        this.code = code;
        this.labels = new Label[chart.steps.length];
        Arrays.setAll(labels, i -> new Label());
        this.wrappingsLocal = FIRST_SLOT + chart.slots;
        this.viewLocal = wrappingsLocal + 2;
        Functor found = null;
        for (int i = 0; i < chart.steps.length && found == null; i++) {
            found = wrapperAt(i);
        }
        this.wrapper = found;
    }

    /** Estimates the method's length from above. */
    static boolean fits(Flowchart chart) {
        int length = 64 + 8 * chart.op.arity();
        for (FlowStep step : chart.steps) {
            if (step instanceof FlowStep.Switch branch) {
                length += branch.isPacked() ? 28 : 16;
                for (Object key : branch.cases().keySet()) {
                    length += (branch.cases().size() > MOST_CASES_IN_A_CHAIN ? 26 : 14)
                            + (key instanceof Functor cell ? 12 * cell.arity() : 4);
                }
            } else if (step instanceof FlowStep.Let let) {
                length += 20 + 7 * let.call().arity();
            } else {
                length += step instanceof FlowStep.TailCall tail
                        ? 20 + 6 * tail.call().arity()
                        : step instanceof FlowStep.Commit ? 0 : 14;
            }
        }
        return length < LONGEST_METHOD && chart.op.arity() <= MOST_ARGUMENTS;
    }

    /** The generator, if the steps from here call the operation itself, wrap the value in it, and return that. */
    private @Nullable Functor wrapperAt(int place) {
        FlowStep[] steps = chart.steps;
        return place + 2 < steps.length
                        && steps[place] instanceof FlowStep.Let inner
                        && inner.call().functor() == chart.op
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
        boolean fits = fits(chart);
        checkRoom(1 + (fits ? chart.slots : chart.op.arity()) / 12);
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
        for (int place = 0; place < chart.steps.length; place++) {
            code.visitLabel(labels[place]);
            write(place, chart.steps[place]);
        }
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
            code.visitJumpInsn(Opcodes.IF_ACMPEQ, labels[test.below().place()]);
        } else if (step instanceof FlowStep.Let let && wrapper != null && wrapperAt(place) == wrapper) {
            code.visitVarInsn(Opcodes.LLOAD, wrappingsLocal);
            code.visitInsn(Opcodes.LCONST_1);
            code.visitInsn(Opcodes.LADD);
            code.visitVarInsn(Opcodes.LSTORE, wrappingsLocal);
            loop(let.call());
        } else if (step instanceof FlowStep.Let let) {
            apply(let.call());
            code.visitVarInsn(Opcodes.ASTORE, FIRST_SLOT + let.slot().index);
        } else if (step instanceof FlowStep.TailCall tail && tail.call().functor() == chart.op) {
            loop(tail.call());
        } else if (step instanceof FlowStep.TailCall tail) {
            apply(tail.call());
            leave();
        } else if (step instanceof FlowStep.Return end) {
            push(end.operand());
            leave();
        } else if (step instanceof FlowStep.Stuck) {
            owner.push(code, chart.op);
            pushArguments();
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC, RUN, "stuck", "(" + A_FUNCTOR + "[" + A_TERM + ")" + A_TERM, false);
            leave();
        }
    }

    private void loop(Compound<?> call) {
        call.arguments().forEach(this::push);
        for (int i = call.arity() - 1; i >= 0; i--) {
            code.visitVarInsn(Opcodes.ASTORE, FIRST_SLOT + i);
        }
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
            code.visitVarInsn(Opcodes.ALOAD, FIRST_SLOT + slot.index);
        } else {
            owner.push(code, operand);
        }
    }

    private void pushArguments() {
        pushArray(code, chart.op.arity(), i -> code.visitVarInsn(Opcodes.ALOAD, FIRST_SLOT + i));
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
            call.arguments().forEach(this::push);
            if (op == Prelude.APPLY) {
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, RUN, "apply", "(I" + A_TERM + A_TERM + ")" + A_TERM, false);
            } else {
                owner.call(code, op);
            }
        }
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
        Label otherwise = labels[branch.otherwise().place()];
        if (branch.isPacked()) {
            push(branch.operand());
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Type.getInternalName(Packing.class),
                    "view",
                    "(" + A_TERM + ")" + A_TERM,
                    false);
            code.visitVarInsn(Opcodes.ASTORE, viewLocal);
        }
        if (branch.cases().size() <= MOST_CASES_IN_A_CHAIN) {
            chain(branch, branch.cases().keySet(), otherwise);
            return;
        }
        SortedMap<Integer, List<Object>> byHash = new TreeMap<>();
        branch.cases()
                .keySet()
                .forEach(key -> byHash.computeIfAbsent(key.hashCode(), unused -> new ArrayList<>())
                        .add(key));
        Label[] buckets = Stream.generate(Label::new).limit(byHash.size()).toArray(Label[]::new);
        pushKey(branch, branch.cases().keySet().iterator().next());
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "hashCode", "()I", false);
        code.visitLookupSwitchInsn(
                otherwise, byHash.keySet().stream().mapToInt(Integer::intValue).toArray(), buckets);
        int bucket = 0;
        for (List<Object> keys : byHash.values()) {
            code.visitLabel(buckets[bucket++]);
            chain(branch, keys, otherwise);
        }
    }

    private void pushTested(FlowStep.Switch branch) {
        if (branch.isPacked()) {
            code.visitVarInsn(Opcodes.ALOAD, viewLocal);
        } else {
            push(branch.operand());
        }
    }

    /** Pushes what is compared with keys like this one: the numeral, or the functor. */
    private void pushKey(FlowStep.Switch branch, Object key) {
        pushTested(branch);
        if (key instanceof Functor) {
            code.visitTypeInsn(Opcodes.CHECKCAST, COMPOUND);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, COMPOUND, "functor", "()" + A_FUNCTOR, false);
        }
    }

    private void chain(FlowStep.Switch branch, Collection<Object> keys, Label otherwise) {
        for (Object key : keys) {
            Label next = new Label();
            pushKey(branch, key);
            owner.push(code, key);
            if (key instanceof Functor cell) {
                code.visitJumpInsn(Opcodes.IF_ACMPNE, next);
                unpack(branch, cell.arity());
            } else {
                code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, TERM, "equals", "(Ljava/lang/Object;)Z", false);
                code.visitJumpInsn(Opcodes.IFEQ, next);
            }
            code.visitJumpInsn(
                    Opcodes.GOTO, labels[requireNonNull(branch.cases().get(key)).place()]);
            code.visitLabel(next);
        }
        code.visitJumpInsn(Opcodes.GOTO, otherwise);
    }

    private void unpack(FlowStep.Switch branch, int arity) {
        for (int i = 0; i < arity; i++) {
            pushTested(branch);
            code.visitTypeInsn(Opcodes.CHECKCAST, COMPOUND);
            if (i > 1) {
                code.visitLdcInsn(i);
            }
            String getter = i == 0 ? "first" : i == 1 ? "second" : "argument";
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, COMPOUND, getter, (i > 1 ? "(I)" : "()") + A_TERM, false);
            code.visitVarInsn(Opcodes.ASTORE, FIRST_SLOT + branch.firstField() + i);
        }
    }
}
