package dev.relata.core.machine;

import dev.relata.core.store.Store;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/** Writes and loads the hidden class of one routine, and offers the instructions that its code is made of. */
final class RoutineClass {
    static final String TERM = Type.getInternalName(Term.class);

    private static final String NAME = Type.getInternalName(Routine.class) + "$Generated";
    private static final String BASE = Type.getInternalName(Routine.class);

    private final ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES) {
        @Override
        protected String getCommonSuperClass(String first, String second) {
            // Only the slots differ in type between paths that meet.
            return TERM;
        }
    };
    private final List<Object> constants = new ArrayList<>();
    private final Map<Object, Integer> numbers = new IdentityHashMap<>();
    final MethodVisitor code;

    RoutineClass() {
        writer.visit(Opcodes.V17, Opcodes.ACC_FINAL, NAME, null, BASE, null);
        code = writer.visitMethod(
                0, "run", descriptor(int.class, Machine.class, Store.class, Term[].class, long.class), null, null);
        code.visitCode();
    }

    private static String descriptor(Class<?> result, Class<?>... parameters) {
        return MethodType.methodType(result, parameters).toMethodDescriptorString();
    }

    private static Class<?> typeOf(Object constant) {
        return constant instanceof Term
                ? Term.class
                : constant instanceof Functor
                        ? Functor.class
                        : constant instanceof Action ? Action.class : constant.getClass();
    }

    /** Pushes an object from a field that the JIT compiler treats as a constant. */
    void push(Object constant) {
        if (numbers.putIfAbsent(constant, constants.size()) == null) {
            constants.add(constant);
        }
        code.visitFieldInsn(Opcodes.GETSTATIC, NAME, "c" + numbers.get(constant), Type.getDescriptor(typeOf(constant)));
    }

    void load(int local) {
        code.visitVarInsn(Opcodes.ALOAD, local);
    }

    void store(int local) {
        code.visitVarInsn(Opcodes.ASTORE, local);
    }

    void invokeStatic(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        code.visitMethodInsn(
                Opcodes.INVOKESTATIC, Type.getInternalName(owner), name, descriptor(result, parameters), false);
    }

    void invoke(Class<?> owner, String name, Class<?> result, Class<?>... parameters) {
        int opcode = owner.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL;
        code.visitMethodInsn(
                opcode, Type.getInternalName(owner), name, descriptor(result, parameters), owner.isInterface());
    }

    void field(int opcode, String name, Class<?> type) {
        code.visitFieldInsn(opcode, Type.getInternalName(Machine.class), name, Type.getDescriptor(type));
    }

    void type(int opcode, Class<?> type) {
        code.visitTypeInsn(opcode, Type.getInternalName(type));
    }

    /** Fills the start of the array on the stack. */
    void fill(int count, IntConsumer element) {
        for (int i = 0; i < count; i++) {
            code.visitInsn(Opcodes.DUP);
            code.visitLdcInsn(i);
            element.accept(i);
            code.visitInsn(Opcodes.AASTORE);
        }
    }

    void newArray(int length) {
        code.visitLdcInsn(length);
        code.visitTypeInsn(Opcodes.ANEWARRAY, TERM);
    }

    /** The length of the code so far. */
    int length() {
        Label here = new Label();
        code.visitLabel(here);
        return here.getOffset();
    }

    Routine define() {
        code.visitMaxs(0, 0);
        MethodVisitor constructor = writer.visitMethod(0, "<init>", "()V", null, null);
        constructor.visitVarInsn(Opcodes.ALOAD, 0);
        constructor.visitMethodInsn(Opcodes.INVOKESPECIAL, BASE, "<init>", "()V", false);
        constructor.visitInsn(Opcodes.RETURN);
        constructor.visitMaxs(0, 0);
        writeInitialiser();
        try {
            Class<?> loaded = MethodHandles.lookup()
                    .defineHiddenClassWithClassData(writer.toByteArray(), constants.toArray(), true)
                    .lookupClass();
            return loaded.asSubclass(Routine.class).getDeclaredConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a compiled relation", e);
        }
    }

    /** For the generated initialiser. */
    static Object[] constantsOf(MethodHandles.Lookup generated) throws IllegalAccessException {
        return MethodHandles.classData(generated, "_", Object[].class);
    }

    private void writeInitialiser() {
        MethodVisitor init = writer.visitMethod(Opcodes.ACC_STATIC, "<clinit>", "()V", null, null);
        init.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(MethodHandles.class),
                "lookup",
                descriptor(MethodHandles.Lookup.class),
                false);
        init.visitMethodInsn(
                Opcodes.INVOKESTATIC,
                Type.getInternalName(RoutineClass.class),
                "constantsOf",
                descriptor(Object[].class, MethodHandles.Lookup.class),
                false);
        for (int i = 0; i < constants.size(); i++) {
            Type type = Type.getType(typeOf(constants.get(i)));
            writer.visitField(Opcodes.ACC_STATIC | Opcodes.ACC_FINAL, "c" + i, type.getDescriptor(), null, null);
            init.visitInsn(Opcodes.DUP);
            init.visitLdcInsn(i);
            init.visitInsn(Opcodes.AALOAD);
            init.visitTypeInsn(Opcodes.CHECKCAST, type.getInternalName());
            init.visitFieldInsn(Opcodes.PUTSTATIC, NAME, "c" + i, type.getDescriptor());
        }
        init.visitInsn(Opcodes.RETURN);
        init.visitMaxs(0, 0);
    }
}
