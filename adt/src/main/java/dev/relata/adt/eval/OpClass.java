package dev.relata.adt.eval;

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

import dev.relata.adt.flow.Flowchart;
import dev.relata.adt.model.Op;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import org.objectweb.asm.ClassWriter;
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
    private final Op op;
    private final String name;
    private final Map<Object, Integer> constants = new LinkedHashMap<>();

    OpClass(Loader loader, Op op) {
        this.loader = loader;
        this.op = op;
        this.name = loader.nameOf(op);
    }

    private static String descriptorOf(Op op) {
        return "(L" + RUN + ";I" + A_TERM.repeat(op.arity()) + ")" + A_TERM;
    }

    /** Calls an operation whose run, room and arguments are on the stack. */
    void call(MethodVisitor code, Op callee) {
        code.visitMethodInsn(INVOKESTATIC, loader.nameOf(callee), "run", descriptorOf(callee), false);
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
        method(
                writer,
                ACC_STATIC,
                "run",
                descriptorOf(op),
                code -> new MethodWriter(this, Flowchart.of(op), code).write());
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

    private void writeEntry(MethodVisitor code) {
        code.visitVarInsn(ALOAD, 1);
        code.visitVarInsn(ILOAD, 2);
        for (int i = 0; i < op.arity(); i++) {
            code.visitVarInsn(ALOAD, 3);
            code.visitLdcInsn(i);
            code.visitInsn(AALOAD);
        }
        call(code, op);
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
