package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes terms.
 *
 * <pre>{@code Term<List<Integer>> startsWithOne = cons(val(1), rest);}</pre>
 */
public final class Terms {
    private Terms() {}

    /**
     * The term of a Java value. Records, lists, sets, maps, entries and optionals are taken apart; integers become
     * numerals; a term stays as it is; any other object is an atom.
     *
     * @throws IllegalArgumentException if a variable is in a set, a map's key, an array or another collection
     * @throws NullPointerException for null, which only a record or a collection can hold
     */
    @SuppressWarnings("unchecked")
    public static <T> Term<T> val(T value) {
        return (Term<T>) Encoder.encode(requireNonNull(value, "only a record or a collection can hold a null"));
    }

    /**
     * An atom, even of a record or a list. It unifies only with an equal opaque value. A set, a map, an entry or an
     * optional of plain values gives the same term as {@link #val}, so that the two unify.
     */
    @SuppressWarnings("unchecked")
    public static <T> Term<T> opaque(T value) {
        return (Term<T>) Encoder.opaque(value);
    }

    /** The atom of a {@link Symbol}. */
    public static Term<Symbol> symbol(String name) {
        return new Atom<>(Symbol.of(name));
    }

    /** The empty list. */
    public static <T> Term<List<T>> nil() {
        return Functor.NIL.apply(Compound.NO_TERMS);
    }

    /** The list that starts with {@code head} and goes on with {@code tail}, which may be a variable. */
    public static <T> Term<List<T>> cons(Term<? extends T> head, Term<List<T>> tail) {
        return Functor.CONS.apply(head, tail);
    }

    /** The list of these terms. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> Term<List<T>> list(Term<? extends T>... items) {
        return list(Arrays.asList(items));
    }

    /** The list of these terms. */
    public static <T> Term<List<T>> list(List<? extends Term<? extends T>> items) {
        return prepend(items, nil());
    }

    /** The list that starts with these terms and goes on with {@code tail}, which may be a variable. */
    public static <T> Term<List<T>> prepend(List<? extends Term<? extends T>> items, Term<List<T>> tail) {
        Term<List<T>> list = tail;
        for (var backwards = items.listIterator(items.size()); backwards.hasPrevious(); ) {
            list = cons(backwards.previous(), list);
        }
        return list;
    }

    /**
     * The elements of a list.
     *
     * @throws IllegalStateException if it does not end in the empty list
     */
    public static List<Term<?>> elements(Term<?> list) {
        List<Term<?>> items = new ArrayList<>();
        if (!Functor.collect(list, items).equals(nil())) {
            throw new IllegalStateException(list.toString(4, 20) + " is not a list of known length");
        }
        return Collections.unmodifiableList(items);
    }

    /** A plain compound term; each argument is a term or a Java value. */
    public static Term<Object> compound(String name, Object... arguments) {
        return Functor.of(name, arguments.length).apply(encodeAll(arguments));
    }

    /**
     * A record that may hold variables; each component is a term or a Java value.
     *
     * <pre>{@code Term<Person> anyAda = pattern(Person.class, "Ada", age);}</pre>
     *
     * <p>The compiler does not check the components; it does for a {@link RecordPattern}.
     */
    public static <T, R extends Record> Term<T> pattern(Class<R> type, @Nullable Object... components) {
        if (type.isAnnotationPresent(Opaque.class)) {
            throw new IllegalArgumentException(type.getName() + " is opaque, so it has no patterns");
        }
        return RecordFunctor.BY_CLASS.get(type).pattern(components);
    }

    /**
     * The standard order: numerals by value, then variables by name, atoms by type and natural order, and compounds
     * by their functors' order of declaration and then their arguments.
     */
    public static Comparator<Term<?>> order() {
        return StandardOrder.INSTANCE;
    }

    private static Term<?>[] encodeAll(@Nullable Object[] values) {
        Term<?>[] terms = new Term<?>[values.length];
        for (int i = 0; i < terms.length; i++) {
            terms[i] = Encoder.encode(values[i]);
        }
        return terms;
    }
}
