package dev.relata.adt.run.evaluate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.flow.Flowchart;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Loads one class for each operation of a family, and for each that those call. A class is generated when the JVM first
 * links a call to it, so the size of a theory does not matter. Public for generated code alone.
 */
public final class Loader extends ClassLoader {
    private static final String PREFIX = "Op";

    private final Map<Op, Integer> numbers = new HashMap<>();
    private final List<Op> operations = new ArrayList<>();
    private final Map<String, Object[]> constants = new ConcurrentHashMap<>();

    private Loader() {
        super(Loader.class.getClassLoader());
        for (Class<?> used : List.of(Loader.class, Natives.class)) {
            used.getModule().addExports(used.getPackageName(), getUnnamedModule());
        }
    }

    /** The operation's bytecode, or null if it is too large for a method that the JVM would optimise. */
    public static @Nullable Compiled compiled(Op op) {
        Bytecode known = op.derived.get(Bytecode.class);
        if (known == null) {
            Loader shared = op.family.derived.get(Loader.class);
            Loader loader = shared != null ? shared : op.family.derived.keep(Loader.class, new Loader());
            known = op.derived.keep(
                    Bytecode.class, new Bytecode(MethodWriter.fits(Flowchart.of(op)) ? loader.instantiate(op) : null));
        }
        return known.code;
    }

    private record Bytecode(@Nullable Compiled code) {}

    private Compiled instantiate(Op op) {
        try {
            return loadClass(nameOf(op))
                    .asSubclass(Compiled.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load the code of " + op.name(), e);
        }
    }

    synchronized String nameOf(Op op) {
        if (numbers.putIfAbsent(op, operations.size()) == null) {
            operations.add(op);
        }
        return PREFIX + numbers.get(op);
    }

    /** The values of a generated class's static fields. */
    public static Object[] constantsOf(Class<?> generated) {
        return requireNonNull(((Loader) generated.getClassLoader()).constants.remove(generated.getName()));
    }

    @Override
    protected synchronized Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(PREFIX) || name.indexOf('.') >= 0) {
            return super.loadClass(name, resolve);
        }
        Class<?> loaded = findLoadedClass(name);
        if (loaded != null) {
            return loaded;
        }
        OpClass generated = new OpClass(this, operations.get(Integer.parseInt(name.substring(PREFIX.length()))));
        byte[] bytes = generated.bytes();
        constants.put(name, generated.constants());
        return defineClass(name, bytes, 0, bytes.length);
    }
}
