package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** A name that stands for itself, as in Scheme. It differs from the string with the same letters. */
public final class Symbol implements Comparable<Symbol> {
    private final String name;

    private Symbol(String name) {
        this.name = name;
    }

    /** The symbol with this name; equal names give equal symbols. */
    public static Symbol of(String name) {
        return new Symbol(requireNonNull(name));
    }

    @Override
    public int compareTo(Symbol other) {
        return name.compareTo(other.name);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Symbol symbol && name.equals(symbol.name);
    }

    @Override
    public int hashCode() {
        return ~name.hashCode();
    }

    /** The name. */
    @Override
    public String toString() {
        return name;
    }
}
