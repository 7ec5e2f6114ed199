package dev.relata.adt.run.evaluate;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Attachments;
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
 * Loads one class for each {@link Variant} of a family's operations, and for each that those call. A class is generated when the JVM first
 * links a call to it, so the size of a theory does not matter. Public for generated code alone.
 */
public final class Loader extends ClassLoader {
    private static final String PREFIX = "Op";

    private final Map<Variant, Integer> numbers = new HashMap<>();
    private final List<Variant> variants = new ArrayList<>();
    private final Map<Variant, Bytecode> entries = new ConcurrentHashMap<>();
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
        return (known != null ? known : op.derived.keep(Bytecode.class, new Bytecode(compiled(Variant.general(op)))))
                .code;
    }

    static @Nullable Compiled compiled(Variant variant) {
        Attachments kept = variant.family().derived;
        Loader shared = kept.get(Loader.class);
        Loader loader = shared != null ? shared : kept.keep(Loader.class, new Loader());
        Bytecode known = loader.entries.get(variant);
        if (known == null) {
            known = new Bytecode(MethodWriter.fits(Flowchart.of(variant.op())) ? loader.instantiate(variant) : null);
            loader.entries.put(variant, known);
        }
        return known.code;
    }

    private record Bytecode(@Nullable Compiled code) {}

    private Compiled instantiate(Variant variant) {
        try {
            return loadClass(nameOf(variant))
                    .asSubclass(Compiled.class)
                    .getConstructor()
                    .newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load the code of " + variant.op().name(), e);
        }
    }

    synchronized String nameOf(Variant variant) {
        if (numbers.putIfAbsent(variant, variants.size()) == null) {
            variants.add(variant);
        }
        return PREFIX + numbers.get(variant);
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
        OpClass generated = new OpClass(this, variants.get(Integer.parseInt(name.substring(PREFIX.length()))));
        byte[] bytes = generated.bytes();
        constants.put(name, generated.constants());
        return defineClass(name, bytes, 0, bytes.length);
    }
}
