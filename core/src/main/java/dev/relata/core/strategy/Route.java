package dev.relata.core.strategy;

import java.util.Arrays;

/**
 * The alternatives taken on the way to the running branch. Another machine that takes the same ones from the start
 * reaches the same state, so work moves between threads as a few numbers.
 */
final class Route {
    /** In a guard's place: the condition was entered, or the other branch was. */
    static final long CONDITION = 0;

    static final long OTHERWISE = 1;

    private long[] turns = new long[32];
    private int length;
    /** The turns below this are given; at the last of them, the work that was handed over begins. */
    private int given;

    /** Choices at or beyond this length may not be repeatable elsewhere. */
    private int repeatable = Integer.MAX_VALUE;

    void follow(long[] handedOver) {
        turns = Arrays.copyOf(handedOver, handedOver.length + 32);
        given = handedOver.length;
        length = 0;
        repeatable = Integer.MAX_VALUE;
    }

    int length() {
        return length;
    }

    /** Whether the next turn is given, and only that one alternative is to be taken. */
    boolean isOnTheWay() {
        return length < given - 1;
    }

    /** Whether the next turn stands for all the alternatives that were handed over. */
    boolean isAtHandOver() {
        return length == given - 1;
    }

    long peek() {
        return turns[length];
    }

    /** Notes the turn at a place, and forgets those after it. */
    void take(int place, long turn) {
        if (place == turns.length) {
            turns = Arrays.copyOf(turns, 2 * place);
        }
        turns[place] = turn;
        length = place + 1;
        given = length >= given ? 0 : given;
        repeatable = place < repeatable ? Integer.MAX_VALUE : repeatable;
    }

    void markUnrepeatable(int place) {
        repeatable = Math.min(repeatable, place);
    }

    boolean isRepeatable(int place) {
        return place < repeatable;
    }

    long[] handOver(int place, long remaining) {
        long[] copy = Arrays.copyOf(turns, place + 1);
        copy[place] = remaining;
        return copy;
    }
}
