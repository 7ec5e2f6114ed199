package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns Java values into terms, keeping what they share shared. */
final class Encoder {
    private Encoder() {}

    /** A list or a record whose parts are being encoded. */
    private static final class Open {
        final Object source;
        final @Nullable Object[] parts;
        final Term<?>[] terms;
        int done;

        Open(Object source) {
            this.source = source;
            this.parts = source instanceof List<?> list
                    ? list.toArray()
                    : RecordFunctor.BY_CLASS.get(source.getClass()).components(source);
            this.terms = new Term<?>[parts.length];
        }

        Term<?> close() {
            return source instanceof List
                    ? Terms.prepend(Arrays.asList(terms), Terms.nil())
                    : RecordFunctor.BY_CLASS.get(source.getClass()).apply(terms);
        }
    }

    static Term<?> encode(@Nullable Object value) {
        Term<?> simple = leaf(value);
        if (simple != null) {
            return simple;
        }
        // A value that is still open maps to null.
        Map<Object, @Nullable Term<?>> seen = new IdentityHashMap<>();
        Deque<Open> stack = new ArrayDeque<>();
        Open open = new Open(requireNonNull(value));
        while (true) {
            if (open.done == open.parts.length) {
                Term<?> term = open.close();
                if (stack.isEmpty()) {
                    return term;
                }
                seen.put(open.source, term);
                open = stack.pop();
                open.terms[open.done++] = term;
                continue;
            }
            Object part = open.parts[open.done];
            Term<?> term = leaf(part);
            term = term == null ? seen.get(part) : term;
            if (term != null) {
                open.terms[open.done++] = term;
            } else if (seen.containsKey(part)) {
                throw new IllegalArgumentException("a list that contains itself is not a term");
            } else {
                seen.put(part, null);
                stack.push(open);
                open = new Open(requireNonNull(part));
            }
        }
    }

    /** The term of a value without parts, or null for a list or a record. */
    static @Nullable Term<?> leaf(@Nullable Object value) {
        if (value == null) {
            return Atom.NULL;
        } else if (value instanceof Term<?> term) {
            return term;
        } else if (value instanceof String) {
            return new Atom<>(value);
        } else if (value instanceof Integer number) {
            return Numeral.of(number.intValue());
        } else if (value instanceof Long number) {
            return Numeral.of(number.longValue());
        } else if (value instanceof BigInteger number) {
            return Numeral.of(number);
        } else if (value instanceof Boolean truth) {
            return truth ? ConstantFunctor.TRUE : ConstantFunctor.FALSE;
        } else if (value instanceof Enum<?> constant) {
            return ConstantFunctor.termOf(constant);
        }
        boolean hasParts = value instanceof List
                || (value instanceof Record && !value.getClass().isAnnotationPresent(Opaque.class));
        return hasParts ? null : new Atom<>(value);
    }
}
