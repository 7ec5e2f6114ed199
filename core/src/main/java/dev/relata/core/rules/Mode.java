package dev.relata.core.rules;

import org.jspecify.annotations.Nullable;

/**
 * What is known of a call's arguments, as a bit for each column. Nothing is ever known of those beyond the 64th.
 *
 * @param ground those without unknowns
 * @param rigid those on which the relation's recursion ends; see {@link Shrinkage}
 * @param partial those of which something is known: a shape, or a constraint
 */
record Mode(long ground, long rigid, long partial) {
    static long bit(int column) {
        return column < Long.SIZE ? 1L << column : 0;
    }

    static boolean has(long columns, int column) {
        return (columns & bit(column)) != 0;
    }

    static long all(int arity) {
        return arity < Long.SIZE ? (1L << arity) - 1 : -1;
    }

    /** Whether these are all of a relation's columns. */
    static boolean covers(long columns, int arity) {
        return arity <= Long.SIZE && (all(arity) & ~columns) == 0;
    }

    // A record's own methods are linked at their first call, which takes longer than most queries.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Mode that && ground == that.ground && rigid == that.rigid && partial == that.partial;
    }

    @Override
    public int hashCode() {
        return Long.hashCode((ground * 1021 + rigid) * 1021 + partial);
    }
}
