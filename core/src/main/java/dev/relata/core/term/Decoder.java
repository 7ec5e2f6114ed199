package dev.relata.core.term;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns ground terms into Java values of the types that their places declare, keeping what they share shared. */
final class Decoder {
    private static final List<JavaType> UNKNOWN = List.of(JavaType.ANY);

    /** A shared term is decoded once for each type that it is met with. */
    private final Map<Term<?>, Decoded> done = new IdentityHashMap<>();

    private @Nullable Map<Place, List<JavaType>> partTypes;

    /** How often a number or a container has been given another class than its own. */
    private long conversions;

    private record Decoded(
            JavaType type,
            Object value,
            boolean wasConverted,
            @Nullable Decoded other) {}

    private record Place(Functor functor, JavaType type) {
        // A record's own methods are linked at their first call, which takes longer than most queries.
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Place that && functor.equals(that.functor) && type.equals(that.type);
        }

        @Override
        public int hashCode() {
            return 31 * functor.hashCode() + type.hashCode();
        }
    }

    /** The types repeat along the parts. */
    private record Open(
            Compound<?> term,
            JavaType type,
            List<Term<?>> parts,
            List<JavaType> types,
            List<@Nullable Object> values,
            long conversionsBefore) {}

    private Decoder() {}

    static Object decode(Term<?> term, JavaType type) {
        if (!term.isGround()) {
            throw new IllegalStateException(term.toString(6, 40) + " has unknown parts, so it has no Java value");
        }
        Object value = term instanceof Compound<?> root ? new Decoder().compound(root, type) : leaf(term, type);
        if (value == null) {
            throw new IllegalStateException("the value is null, which only a record or a collection can hold");
        }
        return value;
    }

    private Object compound(Compound<?> root, JavaType rootType) {
        Object original = original(root, typeOf(root, rootType));
        if (original != null) {
            return original;
        }
        Deque<Open> stack = new ArrayDeque<>();
        Open open = open(root, rootType);
        while (true) {
            int next = open.values.size();
            if (next == open.parts.size()) {
                Object value = close(open);
                if (stack.isEmpty()) {
                    return value;
                }
                done.put(
                        open.term,
                        new Decoded(open.type, value, conversions > open.conversionsBefore, done.get(open.term)));
                open = stack.pop();
                open.values.add(value);
                continue;
            }
            Term<?> part = open.parts.get(next);
            JavaType type = open.types.get(next % open.types.size());
            if (!(part instanceof Compound<?> compound)) {
                conversions += part instanceof Numeral<?> numeral && numeral.typedAt(type) != numeral ? 1 : 0;
                open.values.add(leaf(part, type));
                continue;
            }
            Object known = known(compound, typeOf(compound, type));
            if (known != null) {
                open.values.add(known);
            } else {
                stack.push(open);
                open = open(compound, type);
            }
        }
    }

    private @Nullable Object known(Compound<?> term, JavaType type) {
        Decoded decoded = done.get(term);
        while (decoded != null && !decoded.type.equals(type)) {
            decoded = decoded.other;
        }
        conversions += decoded != null && decoded.wasConverted ? 1 : 0;
        return decoded == null ? original(term, type) : decoded.value;
    }

    private static @Nullable Object original(Compound<?> term, JavaType type) {
        Origin.Original original = term.origin().original;
        return original != null && original.isKnownToSuit(type) ? original.container : null;
    }

    private static JavaType typeOf(Compound<?> term, JavaType declared) {
        return declared.raw() == Object.class ? term.origin().wanted : declared;
    }

    private Open open(Compound<?> term, JavaType declared) {
        JavaType type = typeOf(term, declared);
        List<Term<?>> inOwnOrder = term.origin().parts;
        List<Term<?>> parts = inOwnOrder != null ? inOwnOrder : term.functor().parts(term);
        List<JavaType> types = parts.isEmpty() ? UNKNOWN : partTypes(term.functor(), type);
        return new Open(term, type, parts, types, new ArrayList<>(parts.size()), conversions);
    }

    private List<JavaType> partTypes(Functor functor, JavaType type) {
        if (functor instanceof RecordFunctor record) {
            if (!record.isGeneric || type.arguments().isEmpty()) {
                return record.componentTypes;
            }
        } else if (type.raw() == Object.class || type.isInteger()) {
            // A variable's class of integers holds for those in its collections too.
            return List.of(type);
        } else if (type.raw() == List.class && !type.arguments().isEmpty()) {
            // The usual case needs no reflection.
            return type.arguments();
        }
        partTypes = partTypes == null ? new HashMap<>() : partTypes;
        return partTypes.computeIfAbsent(new Place(functor, type), unused -> functor.partTypes(type));
    }

    private Object close(Open open) {
        Origin origin = open.term.origin();
        if (origin.original != null
                && conversions == open.conversionsBefore
                && (open.type.raw().isInstance(origin.original.container) || open.type.isInteger())) {
            origin.original.suitedType = open.type;
            return origin.original.container;
        }
        Object plain = open.term.functor().toJava(open.term, open.values);
        Object value = origin.restore == null ? plain : origin.restore.apply(plain);
        boolean stays = open.type.raw().isInstance(value)
                || open.type.isInteger()
                || (origin.restore != null && !open.type.firm());
        conversions += stays ? 0 : 1;
        return stays ? value : Containers.asDeclared(plain, open.type);
    }

    private static @Nullable Object leaf(Term<?> term, JavaType type) {
        if (term instanceof Numeral<?> numeral) {
            return numeral.typedAt(type).boxed();
        }
        return term == Atom.NULL ? null : ((Atom<?>) term).content;
    }
}
