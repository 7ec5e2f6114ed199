package dev.relata.core.term;

import java.lang.reflect.Constructor;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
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

    private final Constructor<?> constructor;
    private final Method[] accessors;
    private final Type[] componentTypes;

    private RecordFunctor(Class<?> type, RecordComponent[] components) {
        super(type.getSimpleName(), components.length, rankAmongSiblings(type));
        accessors = Arrays.stream(components).map(RecordComponent::getAccessor).toArray(Method[]::new);
        componentTypes =
                Arrays.stream(components).map(RecordComponent::getGenericType).toArray(Type[]::new);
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
        Object[] values = new Object[parts.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = asDeclared(parts.get(i), componentTypes[i]);
        }
        try {
            return constructor.newInstance(values);
        } catch (IllegalArgumentException e) {
            throw new IllegalStateException(term.toString(4, 20) + " does not fit the components of " + name(), e);
        } catch (ReflectiveOperationException e) {
            throw unwrapped(e);
        }
    }

    /** Integers of different Java types are equal as terms, so a component may arrive with the wrong one. */
    private static @Nullable Object asDeclared(@Nullable Object value, Type type) {
        if (value instanceof Collection<?> items && type instanceof ParameterizedType generic) {
            Stream<@Nullable Object> typed =
                    items.stream().map(item -> asDeclared(item, generic.getActualTypeArguments()[0]));
            if (generic.getRawType() == List.class) {
                return typed.toList();
            } else if (generic.getRawType() == Set.class) {
                return Collections.unmodifiableSet(new LinkedHashSet<>(typed.toList()));
            }
        }
        if (value == null || !(Encoder.leaf(value) instanceof Numeral<?> numeral)) {
            return value;
        } else if (type == int.class || type == Integer.class) {
            return numeral.intValue();
        } else if (type == long.class || type == Long.class) {
            return numeral.longValue();
        }
        return type == BigInteger.class ? numeral.bigValue() : value;
    }

    private static RuntimeException unwrapped(ReflectiveOperationException e) {
        if (e.getCause() instanceof Error error) {
            throw error;
        }
        return e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
    }
}
