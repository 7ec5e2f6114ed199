package dev.relata.core.term;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What is known of the Java type at the place where a value comes back. Equal terms can stand for objects of different
 * classes, such as {@code 5} and {@code 5L}, and the place says which.
 *
 * @param firm whether the place demands this type; if not, it only fills in what a term does not remember itself
 */
record JavaType(Class<?> raw, List<JavaType> arguments, boolean firm) {
    static final JavaType ANY = new JavaType(Object.class, List.of(), false);

    /** A nested data type grows with its values; so deep down, nothing more is known. */
    private static final int DEEPEST = 12;

    /** A declared type, in which each variable has the given meaning, or else its bound. */
    static JavaType of(Type type, Map<Type, JavaType> meanings, boolean firm) {
        if (type instanceof ParameterizedType generic) {
            List<JavaType> arguments = Arrays.stream(generic.getActualTypeArguments())
                    .map(argument -> of(argument, meanings, firm))
                    .map(argument -> argument.depth() < DEEPEST ? argument : ANY)
                    .toList();
            return new JavaType(erasure(type), arguments, firm);
        } else if (type instanceof WildcardType wildcard) {
            return of(wildcard.getUpperBounds()[0], meanings, firm);
        }
        JavaType meaning = meanings.getOrDefault(type, ANY);
        Class<?> raw = erasure(type);
        return meaning.raw != Object.class || raw == Object.class ? meaning : new JavaType(raw, List.of(), firm);
    }

    private static Class<?> erasure(Type type) {
        if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        } else if (type instanceof TypeVariable<?> variable) {
            return erasure(variable.getBounds()[0]);
        }
        return type instanceof Class<?> plain ? plain : Object.class;
    }

    private int depth() {
        return 1 + arguments.stream().mapToInt(JavaType::depth).max().orElse(0);
    }

    /** Whether its values are numerals. */
    boolean isInteger() {
        return raw == int.class
                || raw == Integer.class
                || raw == long.class
                || raw == Long.class
                || raw == BigInteger.class;
    }

    /** The argument that it passes to a generic supertype: {@code Long} for {@code Set<Long>} as an iterable. */
    JavaType argumentAs(Class<?> ancestor, int index) {
        if (raw == ancestor) {
            return arguments.isEmpty() ? ANY : arguments.get(index);
        }
        Type parent = parentTowards(raw, ancestor);
        return parent == null ? ANY : of(parent, meanings(), firm).argumentAs(ancestor, index);
    }

    /** What the type parameters of a subtype are, where one of its instances has this type. */
    Map<Type, JavaType> meaningsIn(Class<?> subtype) {
        if (subtype == raw) {
            return meanings();
        }
        Map<Type, JavaType> found = new HashMap<>();
        if (parentTowards(subtype, raw) instanceof ParameterizedType parent) {
            over(erasure(parent), meaningsIn(erasure(parent))).match(parent, found);
        }
        return found;
    }

    private JavaType over(Class<?> generic, Map<Type, JavaType> meanings) {
        List<JavaType> given = Arrays.stream(generic.getTypeParameters())
                .map(parameter -> meanings.getOrDefault(parameter, ANY))
                .toList();
        return new JavaType(generic, given, firm);
    }

    private void match(Type declared, Map<Type, JavaType> found) {
        if (declared instanceof TypeVariable) {
            found.put(declared, this);
        } else if (declared instanceof ParameterizedType generic && generic.getRawType() == raw) {
            for (int i = 0; i < arguments.size(); i++) {
                arguments.get(i).match(generic.getActualTypeArguments()[i], found);
            }
        }
    }

    private Map<Type, JavaType> meanings() {
        Map<Type, JavaType> meanings = new HashMap<>();
        for (int i = 0; i < arguments.size(); i++) {
            meanings.put(raw.getTypeParameters()[i], arguments.get(i));
        }
        return meanings;
    }

    private static @Nullable Type parentTowards(Class<?> type, Class<?> ancestor) {
        List<Type> parents = new ArrayList<>(List.of(type.getGenericInterfaces()));
        if (type.getGenericSuperclass() != null) {
            parents.add(type.getGenericSuperclass());
        }
        return parents.stream()
                .filter(parent -> ancestor.isAssignableFrom(erasure(parent)))
                .findFirst()
                .orElse(null);
    }

    // A record's own methods are linked at their first call, which takes longer than most queries.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JavaType that
                && raw == that.raw
                && firm == that.firm
                && arguments.equals(that.arguments);
    }

    @Override
    public int hashCode() {
        return 31 * raw.hashCode() + arguments.hashCode();
    }
}
