package dev.relata.core.term;

import java.math.BigInteger;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A value that may have unknown parts. Equality is structural, and no operation recurses on a term's size.
 *
 * @param <T> the Java type of the values that this term stands for
 */
public abstract sealed class Term<T> permits Var, Atom, Numeral, Compound {
    /** The lowest bit is set exactly when the term is ground. */
    final int hash;

    Term(int hash) {
        this.hash = hash;
    }

    /** Whether the term has no variable. Takes constant time. */
    public final boolean isGround() {
        return (hash & 1) != 0;
    }

    /**
     * The Java value of a ground term: records come back as records, and collections as collections of their class.
     *
     * @throws IllegalStateException if the term has a variable, is a list with an improper end, or stands for null
     */
    @SuppressWarnings("unchecked")
    public final T value() {
        return (T) Decoder.decode(this, JavaType.ANY);
    }

    /**
     * Says which of {@code Integer}, {@code Long} and {@code BigInteger} this term's variables stand for, or hold in
     * their collections. Integers unify by value and erasure hides a variable's type, so without this an integer comes
     * back as the class that it went in with. Methods that take only one class, such as {@code Ints.ofLong}, call this.
     *
     * @return this term
     */
    public final Term<T> withIntegersAs(Class<? extends Number> type) {
        if (type != Integer.class && type != Long.class && type != BigInteger.class) {
            throw new IllegalArgumentException(
                    "an integer is an Integer, a Long or a BigInteger, not a " + type.getName());
        }
        for (Var<?> variable : isGround() ? List.<Var<?>>of() : variables()) {
            if (variable instanceof NamedVar<?> named) {
                named.declare(type);
            }
        }
        return this;
    }

    /** An equal term, whose value is as at a place of this type. */
    final Term<?> at(JavaType type) {
        if (this instanceof Numeral<?> numeral) {
            return numeral.typedAt(type);
        }
        return type.raw() != Object.class
                        && isGround()
                        && this instanceof Compound<?> compound
                        && compound.functor().hasJavaVariants()
                ? compound.from(compound.origin().wanting(type))
                : this;
    }

    /** The variables, each once, in order of first appearance. */
    public final List<Var<?>> variables() {
        return Walks.variables(this);
    }

    /** Replaces all variables at once. The replacement of a variable that should stay is the variable itself. */
    @SuppressWarnings("unchecked")
    public final Term<T> substitute(Function<Var<?>, Term<?>> replacement) {
        return isGround() ? this : (Term<T>) new Rebuilder(replacement, false).rebuild(this);
    }

    /** Like {@link #substitute}, but goes on inside each compound replacement. The bindings must form no cycle. */
    @SuppressWarnings("unchecked")
    public final Term<T> resolve(Function<Var<?>, Term<?>> binding) {
        return isGround() ? this : (Term<T>) new Rebuilder(binding, true).rebuild(this);
    }

    /** Visits this term and its subterms, parents first and from left to right; a shared node is visited once. */
    public final void forEachNode(Consumer<Term<?>> visitor) {
        Walks.forEachNode(this, true, visitor);
    }

    /** Whether the two terms are equal up to a one-to-one renaming of variables. */
    public final boolean isVariantOf(Term<?> other) {
        List<Var<?>> mine = variables();
        List<Var<?>> theirs = other.variables();
        if (mine.size() != theirs.size()) {
            return false;
        }
        Map<Var<?>, Term<?>> renaming = new IdentityHashMap<>();
        for (int i = 0; i < mine.size(); i++) {
            renaming.put(mine.get(i), theirs.get(i));
        }
        return substitute(variable -> renaming.getOrDefault(variable, variable)).equals(other);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Term<?> term && hash == term.hash && Comparison.equal(this, term));
    }

    @Override
    public final int hashCode() {
        return Integer.rotateRight(hash, 1);
    }

    @Override
    public final String toString() {
        return toString(Integer.MAX_VALUE, Long.MAX_VALUE);
    }

    /** Prints at most {@code nodes} nodes, nested at most {@code depth} deep, and {@code ...} for what is left out. */
    public final String toString(int depth, long nodes) {
        return Printer.print(this, depth, nodes);
    }
}
