package dev.relata.core.machine;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.Collections;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** Writes the bytecode that builds and matches patterns, as {@link Pattern} does. */
final class PatternWriter {
    static final int MACHINE = 1;
    static final int STORE = 2;

    private final RoutineClass out;
    private final MethodVisitor code;
    private final Label failure;
    private final int firstSlot;
    private final int firstTemporary;
    /** How many slots are filled on the path being written. */
    int filled;

    PatternWriter(RoutineClass out, Label failure, int firstSlot, int slots) {
        this.out = out;
        this.code = out.code;
        this.failure = failure;
        this.firstSlot = firstSlot;
        this.firstTemporary = firstSlot + slots;
    }

    int localOf(int slot) {
        return firstSlot + slot;
    }

    int temporary(int number) {
        return firstTemporary + number;
    }

    /** Fills a slot from the stack. */
    void fill(int slot) {
        out.store(localOf(slot));
        filled = Math.max(filled, slot + 1);
    }

    void newCell() {
        out.load(STORE);
        out.invoke(Store.class, "newCell", Cell.class);
    }

    /** Pushes a slot's term, dereferenced, and keeps that: all that this routine saves is of a later state. */
    void read(int slot) {
        out.load(localOf(slot));
        deref();
        code.visitInsn(Opcodes.DUP);
        out.store(localOf(slot));
    }

    private void deref() {
        out.invokeStatic(Cell.class, "deref", Term.class, Term.class);
    }

    void failUnless() {
        code.visitJumpInsn(Opcodes.IFEQ, failure);
    }

    void build(Pattern pattern) {
        switch (pattern.shape) {
            case SLOT -> read(pattern.slot);
            case CONSTANT -> {
                out.push(pattern.term);
                if (!pattern.term.isGround()) {
                    deref();
                }
            }
            case FIRST -> {
                newCell();
                code.visitInsn(Opcodes.DUP);
                fill(pattern.slot);
            }
            case COMPOUND -> buildCompound(pattern);
            case TEMPLATE -> {
                out.push(pattern);
                buildAll(pattern.parts, pattern.parts.length);
                out.invoke(Pattern.class, "assemble", Term.class, Term[].class);
            }
        }
    }

    void buildAll(Pattern[] patterns, int length) {
        out.newArray(length);
        out.fill(patterns.length, i -> build(patterns[i]));
    }

    private void buildCompound(Pattern pattern) {
        out.push(pattern.functor);
        if (pattern.parts.length > 2) {
            buildAll(pattern.parts, pattern.parts.length);
            out.invoke(Functor.class, "apply", Compound.class, Term[].class);
            return;
        }
        for (Pattern part : pattern.parts) {
            build(part);
        }
        out.invoke(
                Functor.class,
                "apply",
                Compound.class,
                Collections.nCopies(pattern.parts.length, Term.class).toArray(new Class<?>[0]));
    }

    /** Matches the term on the stack, using the temporaries from this one on. */
    void match(Pattern pattern, boolean isDereferenced, int temporary) {
        if (pattern.shape == Pattern.Shape.FIRST) {
            fill(pattern.slot);
            return;
        } else if (!isDereferenced) {
            deref();
        }
        if (pattern.shape == Pattern.Shape.COMPOUND) {
            matchCompound(pattern, temporary);
            return;
        }
        build(pattern);
        out.load(STORE);
        boolean isGround = pattern.shape == Pattern.Shape.CONSTANT && pattern.term.isGround();
        out.invokeStatic(
                Routine.class, isGround ? "unifyGround" : "unify", boolean.class, Term.class, Term.class, Store.class);
        failUnless();
    }

    private void matchCompound(Pattern pattern, int temporary) {
        int input = temporary(temporary);
        Label unbound = new Label();
        Label done = new Label();
        out.store(input);
        out.load(input);
        out.type(Opcodes.INSTANCEOF, Cell.class);
        code.visitJumpInsn(Opcodes.IFNE, unbound);
        out.load(input);
        out.push(pattern.functor);
        out.invokeStatic(Routine.class, "hasFunctor", boolean.class, Term.class, Functor.class);
        failUnless();
        for (int i = 0; i < pattern.parts.length; i++) {
            out.load(input);
            out.type(Opcodes.CHECKCAST, Compound.class);
            if (i < 2) {
                out.invoke(Compound.class, i == 0 ? "first" : "second", Term.class);
            } else {
                code.visitLdcInsn(i);
                out.invoke(Compound.class, "argument", Term.class, int.class);
            }
            match(pattern.parts[i], false, temporary + 1);
        }
        code.visitJumpInsn(Opcodes.GOTO, done);
        code.visitLabel(unbound);
        buildCompound(pattern);
        out.store(input + 1);
        for (Pattern leaf : pattern.olderLeaves) {
            build(leaf);
            out.load(input);
            out.load(STORE);
            out.invokeStatic(Routine.class, "occurs", boolean.class, Term.class, Term.class, Store.class);
            code.visitJumpInsn(Opcodes.IFNE, failure);
        }
        out.load(input);
        out.load(input + 1);
        out.load(STORE);
        out.invokeStatic(Routine.class, "bind", void.class, Term.class, Term.class, Store.class);
        code.visitLabel(done);
    }
}
