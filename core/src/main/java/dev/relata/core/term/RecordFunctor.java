package dev.relata.core.term;

import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Takes the instances of one record class apart, and puts them together again. */
final class RecordFunctor extends Functor {
    static final ClassValue<RecordFunctor> BY_CLASS = new ClassValue<>() {
        @Override
        protected RecordFunctor computeValue(Class<?> type) {
            if (!type.isRecord()) {
                throw new IllegalArgumentException(type.getName() + " is not a record class");
            }
            return new RecordFunctor(type, type.getRecordComponents());
        }
    };

    final boolean isGeneric;
    final boolean hasOwnEquals;
    /** With nothing known of the type parameters. */
    final List<JavaType> componentTypes;

    private final Class<?> type;
    private final Constructor<?> constructor;
    private final Method[] accessors;
    private final List<Type> declaredTypes;

    private RecordFunctor(Class<?> type, RecordComponent[] components) {
        super(
                isTuple(type) ? "tuple" : type.getSimpleName(),
                components.length,
                rankAmongSiblings(type),
                /* structural= */ false,
                /* binds= */ type == Binder.class);
        accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        this.type = type;
        isGeneric = type.getTypeParameters().length > 0;
        // Two binders are equal in Java exactly when their terms are.
        hasOwnEquals = !binds && declaresEquals(type);
        declaredTypes =
                Arrays.stream(components).map(RecordComponent::getGenericType).toList();
        componentTypes = resolved(Map.of());
        try {
            constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            Method.setAccessible(accessors, true);
        } catch (NoSuchMethodException | InaccessibleObjectException e) {
            throw new IllegalArgumentException(
                    "cannot take " + type.getName() + " apart: make it public and exported, open its package to"
                            + " dev.relata.core, or mark it @Opaque",
                    e);
        }
    }

    private static boolean isTuple(Class<?> type) {
        return type == Pair.class || type == Triple.class;
    }

    @Override
    protected List<Object> layout(Compound<?> term) {
        if (binds) {
            return List.of("<", term.first(), ">", term.second());
        }
        return isTuple(type) ? enclose("(", term.arguments(), ")") : super.layout(term);
    }

    /** Whether reflection may take this record class apart. */
    static boolean isAccessible(Class<?> type) {
        Module own = RecordFunctor.class.getModule();
        return type.getModule().isOpen(type.getPackageName(), own)
                || (Modifier.isPublic(type.getModifiers()) && type.getModule().isExported(type.getPackageName(), own));
    }

    /** Whether a record class declares {@code equals}. The one that the compiler writes is final. */
    private static boolean declaresEquals(Class<?> type) {
        try {
            return !Modifier.isFinal(type.getMethod("equals", Object.class).getModifiers());
        } catch (NoSuchMethodException e) {
            throw new AssertionError(e);
        }
    }

    private static int rankAmongSiblings(Class<?> type) {
        for (Class<?> parent : type.getInterfaces()) {
            if (parent.isSealed()) {
                return List.of(parent.getPermittedSubclasses()).indexOf(type);
            }
        }
        return 0;
    }

    @Nullable
    Object[] components(Object instance) {
        Object[] values = new Object[accessors.length];
        try {
            for (int i = 0; i < values.length; i++) {
                values[i] = accessors[i].invoke(instance);
            }
        } catch (ReflectiveOperationException e) {
            throw unwrapped(e);
        }
        return values;
    }

    @Override
    protected List<Term<?>> parts(Compound<?> term) {
        return term.arguments();
    }

    @Override
    protected Object toJava(Compound<?> term, List<@Nullable Object> parts) {
        try {
            return constructor.newInstance(parts.toArray());
        } catch (IllegalArgumentException e) {
            throw new IllegalStateException(term.toString(4, 20) + " does not fit the components of " + name(), e);
        } catch (ReflectiveOperationException e) {
            throw unwrapped(e);
        }
    }

    @Override
    boolean hasJavaVariants() {
        return isGeneric;
    }

    @Override
    String qualifier() {
        return type.getName();
    }

    @Override
    List<JavaType> partTypes(JavaType whole) {
        return resolved(whole.meaningsIn(type));
    }

    private List<JavaType> resolved(Map<Type, JavaType> meanings) {
        return declaredTypes.stream()
                .map(declared -> JavaType.of(declared, meanings, true))
                .toList();
    }

    /** The term over these components, each a term or a Java value, which take on their declared types. */
    <T> Term<T> pattern(@Nullable Object[] given) {
        // Java spreads a lone array over the varargs, and passes a lone null as the array.
        boolean isLone = arity() == 1
                && (given == null
                        || (given.getClass() != Object[].class
                                && accessors[0].getReturnType().isInstance(given)));
        @Nullable Object[] components = isLone ? new Object[] {given} : given;
        Term<?>[] terms = new Term<?>[components.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = i < arity() ? component(components[i], i) : Atom.NULL;
        }
        return apply(terms);
    }

    private Term<?> component(@Nullable Object given, int index) {
        JavaType declared = componentTypes.get(index);
        Term<?> term = Encoder.encode(given instanceof Number number ? converted(number, declared.raw()) : given);
        if (term instanceof NamedVar<?> variable) {
            variable.suggest(JavaType.of(declaredTypes.get(index), Map.of(), false));
        }
        return term.at(declared);
    }

    /** A number as Java would pass it for a {@code double}, {@code float}, {@code short} or {@code byte}. */
    private static Number converted(Number number, Class<?> type) {
        boolean isWhole = number instanceof Integer
                || number instanceof Long
                || number instanceof Short
                || number instanceof Byte;
        if ((type == double.class || type == Double.class) && (isWhole || number instanceof Float)) {
            return number.doubleValue();
        } else if (!isWhole) {
            return number;
        } else if (type == float.class || type == Float.class) {
            return number.floatValue();
        } else if ((type == short.class || type == Short.class) && number.shortValue() == number.longValue()) {
            return number.shortValue();
        } else if ((type == byte.class || type == Byte.class) && number.byteValue() == number.longValue()) {
            return number.byteValue();
        }
        boolean isNarrow = number instanceof Short || number instanceof Byte;
        return isNarrow && (type == int.class || type == long.class) ? Integer.valueOf(number.intValue()) : number;
    }

    private static RuntimeException unwrapped(ReflectiveOperationException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        return e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
}
