package dev.relata.core.goal;

/**
 * Something that may hold in any number of ways. Goals are immutable descriptions, which a search compiles and runs.
 * A class of your own is a goal once it says what it means in terms of others:
 *
 * <pre>{@code
 * record Even(Term<Integer> n) implements Goal {
 *     public Goal definition() { return Ints.of(n).mod(2).is(0); }
 * }
 * }</pre>
 */
public interface Goal {
    /** What this goal means. It must not contain this goal itself: recursion goes through a relation. */
    Goal definition();
}
