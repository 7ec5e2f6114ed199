package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import dev.relata.core.hidden.HasTerm;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Turns Java values into terms, keeping what they share shared. */
final class Encoder {
    /** Most containers are of these classes, which need no restoring, and so spare the start of {@link Containers}. */
    private static final List<Class<?>> IMMUTABLE = List.of(
            List.of().getClass(),
            List.of(0).getClass(),
            Set.of().getClass(),
            Set.of(0).getClass());

    private Encoder() {}

    /** A record or a container whose parts are being encoded. */
    private static final class Open {
        final Object source;
        final boolean isList;
        final @Nullable Object[] parts;
        final Term<?>[] terms;
        /** Whether it is a set, a map or a holder, or is inside one. */
        final boolean isHeld;

        int done;
        /** Whether a term stands for a value somewhere in the source, which then is not the value itself. */
        boolean holdsTerms;
        /** Null while it is open. */
        @Nullable
        Term<?> result;

        Open(Object source, boolean isHeld) {
            this.source = source;
            this.isList = source instanceof List;
            this.parts = isList
                    ? ((List<?>) source).toArray()
                    : source instanceof Record
                            ? RecordFunctor.BY_CLASS.get(source.getClass()).components(source)
                            : requireNonNull(Parts.of(source));
            this.terms = new Term<?>[parts.length];
            this.isHeld = isHeld || Parts.isHolder(source);
        }

        void add(Term<?> term, boolean wasWrittenAsTerm) {
            terms[done++] = term;
            holdsTerms |= wasWrittenAsTerm;
        }

        Term<?> close() {
            if (isList) {
                return remembering(Terms.prepend(Arrays.asList(terms), Terms.nil()), null);
            } else if (source instanceof Record) {
                return RecordFunctor.BY_CLASS.get(source.getClass()).apply(terms);
            } else if (source instanceof Optional) {
                return terms.length == 0
                        ? HolderFunctor.EMPTY.apply()
                        : remembering(HolderFunctor.PRESENT.apply(terms), null);
            } else if (source instanceof Set) {
                return ordered(false);
            }
            return source instanceof Map.Entry ? remembering(HolderFunctor.ENTRY.apply(terms), null) : ordered(true);
        }

        private Term<?> ordered(boolean isMap) {
            String role = isMap ? "a map's key" : "a set's element";
            for (int i = 0; i < terms.length; i += isMap ? 2 : 1) {
                if (!terms[i].isGround()) {
                    throw new IllegalArgumentException(terms[i].toString(4, 20) + " cannot be " + role
                            + ": with a variable in it, there is no telling which others it equals, and so no one way"
                            + " to unify; use a list, or bind the variable first");
                }
            }
            List<Term<?>> inOwnOrder = Arrays.asList(terms);
            Term<?> whole = isMap ? Treaps.INSTANCE.of(inOwnOrder) : ChainFunctor.chain(inOwnOrder);
            if (whole != null) {
                return remembering(whole, inOwnOrder);
            } else if (holdsTerms) {
                throw new IllegalArgumentException("this " + source.getClass().getTypeName() + " cannot hold terms:"
                        + " two of its elements or keys are equal as terms, or have one hash code and no order");
            }
            return new Atom<>(source);
        }

        private Term<?> remembering(Term<?> term, @Nullable List<Term<?>> inOwnOrder) {
            UnaryOperator<Object> restore =
                    holdsTerms || IMMUTABLE.contains(source.getClass()) ? null : Containers.restoring(source);
            Origin.Original original = holdsTerms || isList ? null : new Origin.Original(source);
            return !term.isGround() || (restore == null && inOwnOrder == null && original == null)
                    ? term
                    : ((Compound<?>) term)
                            .from(new Origin(source.getClass(), inOwnOrder, restore, original, JavaType.ANY));
        }
    }

    static Term<?> encode(@Nullable Object value) {
        Term<?> simple = leaf(value);
        if (simple != null) {
            return simple;
        }
        Map<Object, Open> seen = new IdentityHashMap<>();
        Deque<Open> stack = new ArrayDeque<>();
        Open open = new Open(requireNonNull(value), false);
        while (true) {
            if (open.done == open.parts.length) {
                Open closed = open;
                closed.result = closed.close();
                if (stack.isEmpty()) {
                    return closed.result;
                }
                open = stack.pop();
                open.add(closed.result, closed.holdsTerms);
                continue;
            }
            Object part = open.parts[open.done];
            Term<?> term = open.isHeld && part instanceof Record record ? heldRecord(record) : leaf(part);
            Open known = term == null ? seen.get(part) : null;
            if (term != null) {
                open.add(term, term == part);
            } else if (known == null) {
                stack.push(open);
                open = new Open(requireNonNull(part), open.isHeld);
                seen.put(part, open);
            } else if (known.result != null) {
                open.add(known.result, known.holdsTerms);
            } else {
                throw new IllegalArgumentException("a collection that contains itself is not a term");
            }
        }
    }

    /** See {@link Terms#opaque}. */
    static Term<?> opaque(Object value) {
        try {
            if (Parts.isHolder(value)
                    && encode(value) instanceof Compound<?> whole
                    && (whole.origin().original != null || whole.arity() == 0)) {
                return whole;
            }
            return new Atom<>(value);
        } catch (IllegalArgumentException onlyAnAtomCanHoldIt) {
            return new Atom<>(value);
        }
    }

    /**
     * As {@link #leaf}, inside a set, a map or a holder. Equal containers must be equal terms, so a record stays in one
     * piece if its components cannot be read or do not decide its equality.
     */
    private static @Nullable Term<?> heldRecord(Record record) {
        if (!Parts.areUnified(record) || !RecordFunctor.isAccessible(record.getClass())) {
            return new Atom<>(record);
        } else if (record instanceof List || !RecordFunctor.BY_CLASS.get(record.getClass()).hasOwnEquals) {
            return null;
        }
        Parts.requireNoVariable(record);
        return new Atom<>(record, true);
    }

    /** The term of a value without parts, or null for a record or a container. */
    private static @Nullable Term<?> leaf(@Nullable Object value) {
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
            return Numeral.of(number).as(BigInteger.class);
        } else if (value instanceof Boolean truth) {
            return truth ? ConstantFunctor.TRUE : ConstantFunctor.FALSE;
        } else if (value instanceof Enum<?> constant) {
            return ConstantFunctor.termOf(constant);
        } else if (value instanceof HasTerm<?> view) {
            return (Term<?>) view.toTerm();
        } else if (value instanceof Number || value instanceof Symbol) {
            return new Atom<>(value);
        } else if (Parts.areUnified(value)) {
            return null;
        }
        Parts.requireNoVariable(value);
        return new Atom<>(value);
    }
}
