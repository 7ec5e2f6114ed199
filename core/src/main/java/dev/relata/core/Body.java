package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.term.Var;

/** The shapes of lambda that make a goal from new variables. They are written as lambdas, never by name. */
public final class Body {
    private Body() {}

    /** A goal over one variable. */
    @FunctionalInterface
    public interface Of1<A> {
        /** The goal. */
        Goal apply(Var<A> a);
    }

    /** A goal over two variables. */
    @FunctionalInterface
    public interface Of2<A, B> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b);
    }

    /** A goal over three variables. */
    @FunctionalInterface
    public interface Of3<A, B, C> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b, Var<C> c);
    }

    /** A goal over four variables. */
    @FunctionalInterface
    public interface Of4<A, B, C, D> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b, Var<C> c, Var<D> d);
    }

    /** A goal over five variables. */
    @FunctionalInterface
    public interface Of5<A, B, C, D, E> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b, Var<C> c, Var<D> d, Var<E> e);
    }

    /** A goal over six variables. */
    @FunctionalInterface
    public interface Of6<A, B, C, D, E, F> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b, Var<C> c, Var<D> d, Var<E> e, Var<F> f);
    }

    /** A goal over seven variables. */
    @FunctionalInterface
    public interface Of7<A, B, C, D, E, F, G> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b, Var<C> c, Var<D> d, Var<E> e, Var<F> f, Var<G> g);
    }

    /** A goal over eight variables. */
    @FunctionalInterface
    public interface Of8<A, B, C, D, E, F, G, H> {
        /** The goal. */
        Goal apply(Var<A> a, Var<B> b, Var<C> c, Var<D> d, Var<E> e, Var<F> f, Var<G> g, Var<H> h);
    }
}
