package dev.relata.core.term;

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
     * The Java value of a ground term: lists come back as lists, and records as records.
     *
     * @throws IllegalStateException if the term has a variable, or is a list with an improper end
     */
    @SuppressWarnings("unchecked")
    public final T value() {
        return (T) Decoder.decode(this);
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
