package dev.relata.adt.run.evaluate;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_PUBLIC;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ARETURN;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import dev.relata.adt.theory.Op;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** The class of one operation: a static method {@code run}, the constants that it needs, and a {@link Compiled}. */
final class OpClass {
    static final String TERM = Type.getInternalName(Term.class);
    static final String A_TERM = Type.getDescriptor(Term.class);
    static final String FUNCTOR = Type.getInternalName(Functor.class);
    static final String A_FUNCTOR = Type.getDescriptor(Functor.class);
    static final String RUN = Type.getInternalName(Run.class);

    private final Loader loader;
    private final Variant variant;
    private final Op op;
    private final String name;
    private final Map<Object, Integer> constants = new LinkedHashMap<>();

    OpClass(Loader loader, Variant variant) {
        this.loader = loader;
        this.variant = variant;
        this.op = variant.op();
        this.name = loader.nameOf(variant);
    }

    private static String descriptorOf(Op op) {
        return "(L" + RUN + ";I" + A_TERM.repeat(op.arity()) + ")" + A_TERM;
    }

    /** Calls an operation whose run, room and arguments are on the stack. */
    void call(MethodVisitor code, Variant callee) {
        code.visitMethodInsn(INVOKESTATIC, loader.nameOf(callee), "run", descriptorOf(callee.op()), false);
    }

    /** Pushes a term or a functor, from a field that the JIT compiler treats as a constant. */
    void push(MethodVisitor code, Object constant) {
        constants.putIfAbsent(constant, constants.size());
        code.visitFieldInsn(
                GETSTATIC, name, "c" + constants.get(constant), constant instanceof Term ? A_TERM : A_FUNCTOR);
    }

    Object[] constants() {
        return constants.keySet().toArray();
    }

    byte[] bytes() {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
            @Override
            protected String getCommonSuperClass(String first, String second) {
                return TERM;
            }
        };
        writer.visit(Opcodes.V17, ACC_PUBLIC | ACC_FINAL, name, null, "java/lang/Object", new String[] {
            Type.getInternalName(Compiled.class)
        });
        boolean remembers = Memo.suits(op);
        method(
                writer,
                ACC_STATIC,
                remembers ? "work" : "run",
                descriptorOf(op),
                code -> new MethodWriter(this, variant, code).write());
        if (remembers) {
            method(writer, ACC_STATIC, "run", descriptorOf(op), this::writeLookUp);
        }
        method(writer, 0, "call", "(L" + RUN + ";I[" + A_TERM + ")" + A_TERM, this::writeEntry);
        method(writer, 0, "<init>", "()V", code -> {
            code.visitVarInsn(ALOAD, 0);
            code.visitMethodInsn(INVOKESPECIAL, "java/lang/Object", "<init>", "()V", false);
            code.visitInsn(RETURN);
        });
        method(writer, ACC_STATIC, "<clinit>", "()V", code -> writeConstants(writer, code));
        return writer.toByteArray();
    }

    private static void method(
            ClassWriter writer, int access, String name, String descriptor, Consumer<MethodVisitor> body) {
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC | access, name, descriptor, null, null);
        code.visitCode();
        body.accept(code);
        code.visitMaxs(0, 0);
        code.visitEnd();
    }

    /** Calls {@code work}, unless the run's {@link Memo} has the value. */
    private void writeLookUp(MethodVisitor code) {
        String memo = Type.getInternalName(Memo.class);
        String call = Type.getInternalName(Memo.Call.class);
        int memoLocal = 2 + op.arity();
        int callLocal = memoLocal + 1;
        Label plain = new Label();
        Label unknown = new Label();
        code.visitIincInsn(1, -1 - op.arity() / 12);
        code.visitVarInsn(ALOAD, 0);
        code.visitFieldInsn(Opcodes.GETFIELD, RUN, "memo", "L" + memo + ";");
        code.visitInsn(DUP);
        code.visitVarInsn(Opcodes.ASTORE, memoLocal);
        code.visitJumpInsn(Opcodes.IFNULL, plain);
        code.visitVarInsn(ALOAD, memoLocal);
        push(code, op);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, memo, "pays", "(" + A_FUNCTOR + ")Z", false);
        code.visitJumpInsn(Opcodes.IFEQ, plain);

        code.visitVarInsn(ALOAD, memoLocal);
        push(code, op);
        MethodWriter.pushArray(code, op.arity(), i -> code.visitVarInsn(ALOAD, 2 + i));
        code.visitMethodInsn(
                Opcodes.INVOKEVIRTUAL, memo, "recall", "(" + A_FUNCTOR + "[" + A_TERM + ")L" + call + ";", false);
        code.visitInsn(DUP);
        code.visitVarInsn(Opcodes.ASTORE, callLocal);
        code.visitFieldInsn(Opcodes.GETFIELD, call, "value", A_TERM);
        code.visitInsn(DUP);
        code.visitJumpInsn(Opcodes.IFNULL, unknown);
        code.visitInsn(ARETURN);

        code.visitLabel(unknown);
        code.visitInsn(Opcodes.POP);
        code.visitVarInsn(ALOAD, memoLocal);
        code.visitVarInsn(ALOAD, callLocal);
        callWork(code);
        code.visitMethodInsn(Opcodes.INVOKEVIRTUAL, memo, "remember", "(L" + call + ";" + A_TERM + ")" + A_TERM, false);
        code.visitInsn(ARETURN);

        code.visitLabel(plain);
        callWork(code);
        code.visitInsn(ARETURN);
    }

    private void callWork(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 0);
        code.visitVarInsn(ILOAD, 1);
        for (int i = 0; i < op.arity(); i++) {
            code.visitVarInsn(ALOAD, 2 + i);
        }
        code.visitMethodInsn(INVOKESTATIC, name, "work", descriptorOf(op), false);
    }

    private void writeEntry(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 1);
        code.visitVarInsn(ILOAD, 2);
        for (int i = 0; i < op.arity(); i++) {
            code.visitVarInsn(ALOAD, 3);
            code.visitLdcInsn(i);
            code.visitInsn(AALOAD);
        }
        call(code, variant);
        code.visitInsn(ARETURN);
    }

    private void writeConstants(ClassWriter writer, MethodVisitor code) {
        code.visitLdcInsn(Type.getObjectType(name));
        code.visitMethodInsn(
                INVOKESTATIC,
                Type.getInternalName(Loader.class),
                "constantsOf",
                "(Ljava/lang/Class;)[Ljava/lang/Object;",
                false);
        constants.forEach((constant, number) -> {
            String descriptor = constant instanceof Term ? A_TERM : A_FUNCTOR;
            writer.visitField(ACC_STATIC | ACC_FINAL, "c" + number, descriptor, null, null)
                    .visitEnd();
            code.visitInsn(DUP);
            code.visitLdcInsn(number);
            code.visitInsn(AALOAD);
            code.visitTypeInsn(CHECKCAST, constant instanceof Term ? TERM : FUNCTOR);
            code.visitFieldInsn(PUTSTATIC, name, "c" + number, descriptor);
        });
        code.visitInsn(RETURN);
    }
}
