package dev.relata.core.term;

import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Makes the terms of one record class, with components that the compiler checks. The constructor only gives the types,
 * and is never called. The last type argument is the record, or an interface of it.
 *
 * <pre>{@code
 * RecordPattern.Of2<Integer, Integer, Point> point = RecordPattern.of(Point.class, Point::new);
 * Term<Point> onRowThree = point.of(x, 3);
 * }</pre>
 *
 * <p>Up to three components may be terms or Java values, in any mixture; with more, pass a value as {@code val(value)}.
 */
public abstract sealed class RecordPattern {
    private final Class<? extends Record> type;

    private RecordPattern(Class<?> type, int arity) {
        if (!type.isRecord() || type.isAnnotationPresent(Opaque.class)) {
            throw new IllegalArgumentException(type.getName() + " is opaque or no record, so it has no patterns");
        }
        this.type = type.asSubclass(Record.class);
        int components = Functor.of(this.type).arity();
        if (components != arity) {
            throw new IllegalArgumentException(type.getName() + " has " + components + " components, not " + arity);
        }
    }

    final <T> Term<T> term(Object... components) {
        return Terms.pattern(type, components);
    }

    /** For a record of one component. */
    public static <A, T, R extends T> Of1<A, T> of(Class<? super R> type, Function<A, R> constructor) {
        return new Of1<>(type);
    }

    /** For a record of two components. */
    public static <A, B, T, R extends T> Of2<A, B, T> of(Class<? super R> type, BiFunction<A, B, R> constructor) {
        return new Of2<>(type);
    }

    /** For a record of three components. */
    public static <A, B, C, T, R extends T> Of3<A, B, C, T> of(
            Class<? super R> type, Constructor3<A, B, C, R> constructor) {
        return new Of3<>(type);
    }

    /** For a record of four components. */
    public static <A, B, C, D, T, R extends T> Of4<A, B, C, D, T> of(
            Class<? super R> type, Constructor4<A, B, C, D, R> constructor) {
        return new Of4<>(type);
    }

    /** For a record of five components. */
    public static <A, B, C, D, E, T, R extends T> Of5<A, B, C, D, E, T> of(
            Class<? super R> type, Constructor5<A, B, C, D, E, R> constructor) {
        return new Of5<>(type);
    }

    /** For a record of six components. */
    public static <A, B, C, D, E, F, T, R extends T> Of6<A, B, C, D, E, F, T> of(
            Class<? super R> type, Constructor6<A, B, C, D, E, F, R> constructor) {
        return new Of6<>(type);
    }

    /** The patterns of a record of one component. */
    public static final class Of1<A, T> extends RecordPattern {
        private Of1(Class<?> type) {
            super(type, 1);
        }

        /** The record with this component. */
        public Term<T> of(Term<? extends A> a) {
            return term(a);
        }

        /** The record with this component. */
        public Term<T> of(A a) {
            return term(a);
        }
    }

    /** The patterns of a record of two components. */
    public static final class Of2<A, B, T> extends RecordPattern {
        private Of2(Class<?> type) {
            super(type, 2);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, Term<? extends B> b) {
            return term(a, b);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, B b) {
            return term(a, b);
        }

        /** The record with these components. */
        public Term<T> of(A a, Term<? extends B> b) {
            return term(a, b);
        }

        /** The record with these components. */
        public Term<T> of(A a, B b) {
            return term(a, b);
        }
    }

    /** The patterns of a record of three components. */
    public static final class Of3<A, B, C, T> extends RecordPattern {
        private Of3(Class<?> type) {
            super(type, 3);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, Term<? extends B> b, Term<? extends C> c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, Term<? extends B> b, C c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, B b, Term<? extends C> c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, B b, C c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(A a, Term<? extends B> b, Term<? extends C> c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(A a, Term<? extends B> b, C c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(A a, B b, Term<? extends C> c) {
            return term(a, b, c);
        }

        /** The record with these components. */
        public Term<T> of(A a, B b, C c) {
            return term(a, b, c);
        }
    }

    /** The patterns of a record of four components. */
    public static final class Of4<A, B, C, D, T> extends RecordPattern {
        private Of4(Class<?> type) {
            super(type, 4);
        }

        /** The record with these components. */
        public Term<T> of(Term<? extends A> a, Term<? extends B> b, Term<? extends C> c, Term<? extends D> d) {
            return term(a, b, c, d);
        }
    }

    /** The patterns of a record of five components. */
    public static final class Of5<A, B, C, D, E, T> extends RecordPattern {
        private Of5(Class<?> type) {
            super(type, 5);
        }

        /** The record with these components. */
        public Term<T> of(
                Term<? extends A> a,
                Term<? extends B> b,
                Term<? extends C> c,
                Term<? extends D> d,
                Term<? extends E> e) {
            return term(a, b, c, d, e);
        }
    }

    /** The patterns of a record of six components. */
    public static final class Of6<A, B, C, D, E, F, T> extends RecordPattern {
        private Of6(Class<?> type) {
            super(type, 6);
        }

        /** The record with these components. */
        public Term<T> of(
                Term<? extends A> a,
                Term<? extends B> b,
                Term<? extends C> c,
                Term<? extends D> d,
                Term<? extends E> e,
                Term<? extends F> f) {
            return term(a, b, c, d, e, f);
        }
    }

    /** The constructor of a record of three components. */
    @FunctionalInterface
    public interface Constructor3<A, B, C, R> {
        /** The record. */
        R make(A a, B b, C c);
    }

    /** The constructor of a record of four components. */
    @FunctionalInterface
    public interface Constructor4<A, B, C, D, R> {
        /** The record. */
        R make(A a, B b, C c, D d);
    }

    /** The constructor of a record of five components. */
    @FunctionalInterface
    public interface Constructor5<A, B, C, D, E, R> {
        /** The record. */
        R make(A a, B b, C c, D d, E e);
    }

    /** The constructor of a record of six components. */
    @FunctionalInterface
    public interface Constructor6<A, B, C, D, E, F, R> {
        /** The record. */
        R make(A a, B b, C c, D d, E e, F f);
    }
}
