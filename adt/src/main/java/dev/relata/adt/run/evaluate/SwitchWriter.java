package dev.relata.adt.run.evaluate;

import static dev.relata.adt.run.evaluate.OpClass.A_FUNCTOR;
import static dev.relata.adt.run.evaluate.OpClass.A_TERM;
import static dev.relata.adt.run.evaluate.OpClass.TERM;
import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.flow.FlowStep;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Translates one branch of a flowchart to bytecode: a few cases are tried in turn, and many are first told apart by hash. */
final class SwitchWriter {
    private static final int MOST_CASES_IN_A_CHAIN = 8;
    private static final String COMPOUND = Type.getInternalName(Compound.class);

    private final OpClass owner;
    private final MethodVisitor code;
    private final FlowStep.Switch branch;
    private final Runnable operand;
    private final Label[] labels;
    private final int firstLocal;
    private final int viewLocal;

    /**
     * One for a branch.
     *
     * @param operand pushes the value that is branched on
     * @param labels those of the flowchart's places
     * @param firstLocal that of the flowchart's first slot
     * @param viewLocal is free to hold the view of a packed value
     */
    SwitchWriter(
            OpClass owner,
            MethodVisitor code,
            FlowStep.Switch branch,
            Runnable operand,
            Label[] labels,
            int firstLocal,
            int viewLocal) {
        this.owner = owner;
        this.code = code;
        this.branch = branch;
        this.operand = operand;
        this.labels = labels;
        this.firstLocal = firstLocal;
        this.viewLocal = viewLocal;
    }

    /** Estimates the length of its code from above. */
    static int lengthOf(FlowStep.Switch branch) {
        int length = branch.isPacked() ? 28 : 16;
        for (Object key : branch.cases().keySet()) {
            length += (branch.cases().size() > MOST_CASES_IN_A_CHAIN ? 26 : 14)
                    + (key instanceof Functor cell ? 12 * cell.arity() : 4);
        }
        return length;
    }

    void write() {
        Label otherwise = labels[branch.otherwise().place()];
        if (branch.isPacked()) {
            operand.run();
            code.visitMethodInsn(
                    Opcodes.INVOKESTATIC,
                    Type.getInternalName(Packing.class),
                    "view",
                    "(" + A_TERM + ")" + A_TERM,
                    false);
            code.visitVarInsn(Opcodes.ASTORE, viewLocal);
        }
        if (branch.cases().size() <= MOST_CASES_IN_A_CHAIN) {
            chain(branch.cases().keySet(), otherwise);
            return;
        }
        SortedMap<Integer, List<Object>> byHash = new TreeMap<>();
        branch.cases()
                .keySet()
                .forEach(key -> byHash.computeIfAbsent(key.hashCode(), unused -> new ArrayList<>())
                        .add(key));
        Label[] buckets = Stream.generate(Label::new).limit(byHash.size()).toArray(Label[]::new);
        pushKey(branch.cases().keySet().iterator().next());
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, "java/lang/Object", "hashCode", "()I", false);
        code.visitLookupSwitchInsn(
                otherwise, byHash.keySet().stream().mapToInt(Integer::intValue).toArray(), buckets);
        int bucket = 0;
        for (List<Object> keys : byHash.values()) {
            code.visitLabel(buckets[bucket++]);
            chain(keys, otherwise);
        }
    }

    private void pushTested() {
        if (branch.isPacked()) {
            code.visitVarInsn(Opcodes.ALOAD, viewLocal);
        } else {
            operand.run();
        }
    }

    /** Pushes what is compared with keys like this one: the numeral, or the functor. */
    private void pushKey(Object key) {
        pushTested();
        if (key instanceof Functor) {
            code.visitTypeInsn(Opcodes.CHECKCAST, COMPOUND);
            code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, COMPOUND, "functor", "()" + A_FUNCTOR, false);
        }
    }

    private void chain(Collection<Object> keys, Label otherwise) {
        for (Object key : keys) {
            Label next = new Label();
            pushKey(key);
            owner.push(code, key);
            if (key instanceof Functor cell) {
                code.visitJumpInsn(Opcodes.IF_ACMPNE, next);
                unpack(cell.arity());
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

    private void unpack(int arity) {
        for (int i = 0; i < arity; i++) {
            pushTested();
            takeArgument(code, i);
            code.visitVarInsn(Opcodes.ASTORE, firstLocal + branch.firstField() + i);
        }
    }

    /** Replaces the compound on the stack by one of its arguments. */
    static void takeArgument(MethodVisitor code, int index) {
        code.visitTypeInsn(Opcodes.CHECKCAST, COMPOUND);
        if (index > 1) {
            code.visitLdcInsn(index);
        }
        String getter = index == 0 ? "first" : index == 1 ? "second" : "argument";
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, COMPOUND, getter, (index > 1 ? "(I)" : "()") + A_TERM, false);
    }
}
