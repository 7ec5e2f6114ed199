package dev.relata.core.term;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;

/** A functor applied to arguments. Records, collections, booleans and enum constants are compounds. */
public final class Compound<T> extends Term<T> {
    static final Term<?>[] NO_TERMS = {};

    private final Functor functor;
    // The first two arguments are inline, so most compounds are one object. An absent one is a ground filler.
    private final Term<?> first;
    private final Term<?> second;
    /** After the other arguments there may be an atom of the {@link Origin}, which so costs most compounds nothing. */
    private final Term<?>[] rest;

    Compound(Functor functor, Term<?> first, Term<?> second, Term<?>[] rest, int hash) {
        super(hash);
        this.functor = functor;
        this.first = first;
        this.second = second;
        this.rest = rest;
    }

    /** Adds an argument to a hash; the ground bit survives only if both have it. */
    static int mix(int hash, Term<?> argument) {
        int mixed = (Integer.rotateLeft(hash, 13) + argument.hash) * 0x9E3779B1;
        return (mixed & ~1) | (hash & argument.hash & 1);
    }

    /** What is applied. */
    public Functor functor() {
        return functor;
    }

    /** Whether it is the term of a {@link Binder}, whose first argument is bound in its second. */
    public boolean isBinder() {
        return functor.binds;
    }

    /** The number of arguments. */
    public int arity() {
        return functor.arity();
    }

    /** The argument at an index that counts from 0. */
    public Term<?> argument(int index) {
        Objects.checkIndex(index, functor.arity());
        return index == 0 ? first : index == 1 ? second : rest[index - 2];
    }

    /** The first argument, such as a list's head. Meaningless if there is none. */
    public Term<?> first() {
        return first;
    }

    /** The second argument, such as a list's tail. Meaningless if there is none. */
    public Term<?> second() {
        return second;
    }

    /** All arguments. */
    public List<Term<?>> arguments() {
        if (arity() <= 2) {
            return arity() == 0 ? List.of() : arity() == 1 ? List.of(first) : List.of(first, second);
        }
        Term<?>[] all = new Term<?>[arity()];
        Arrays.setAll(all, this::argument);
        return List.of(all);
    }

    /** The same functor applied to the image of each argument. */
    public Compound<T> map(UnaryOperator<Term<?>> function) {
        Term<?>[] images = new Term<?>[arity()];
        Arrays.setAll(images, i -> function.apply(argument(i)));
        return functor.apply(images);
    }

    Origin origin() {
        return rest.length > Math.max(0, arity() - 2)
                ? (Origin) ((Atom<?>) rest[rest.length - 1]).content
                : Origin.NONE;
    }

    /** An equal term that remembers this origin. It must be ground, so that no substitution outdates the origin. */
    Compound<T> from(Origin origin) {
        Term<?>[] longer = Arrays.copyOf(rest, Math.max(0, arity() - 2) + 1);
        longer[longer.length - 1] = new Atom<>(origin);
        return new Compound<>(functor, first, second, longer, hash);
    }

    /** Whether two arguments have arguments themselves: only through such nodes can paths outnumber nodes. */
    boolean branches() {
        return arity() > 2 || (mayHaveParts(first) && mayHaveParts(second));
    }

    private static boolean mayHaveParts(Term<?> term) {
        return term instanceof Var || (term instanceof Compound<?> compound && compound.arity() > 0);
    }
}
