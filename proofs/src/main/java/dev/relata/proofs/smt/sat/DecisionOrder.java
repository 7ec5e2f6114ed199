package dev.relata.proofs.smt.sat;

import java.util.Arrays;

/** Picks the variable that was most active in recent conflicts, with the sign that it last had. */
final class DecisionOrder {
    private static final double DECAY = 0.95;
    private static final double HIGHEST = 1e100;

    private double[] activities = {};
    private byte[] signs = {};
    /** A binary heap of variables, from index 1; a variable's place is 0 while it is not in it. */
    private int[] heap = {};

    private int[] places = {};
    private int size;
    private double increment = 1;

    void grow(int capacity) {
        activities = Arrays.copyOf(activities, capacity);
        signs = Arrays.copyOf(signs, capacity);
        heap = Arrays.copyOf(heap, capacity);
        places = Arrays.copyOf(places, capacity);
    }

    void release(int literal) {
        signs[literal >> 1] = (byte) (literal & 1);
        if (places[literal >> 1] == 0) {
            raise(literal >> 1, ++size);
        }
    }

    void bump(int variable) {
        activities[variable] += increment;
        if (activities[variable] > HIGHEST) {
            Arrays.setAll(activities, i -> activities[i] / HIGHEST);
            increment /= HIGHEST;
        }
        if (places[variable] != 0) {
            raise(variable, places[variable]);
        }
    }

    void decay() {
        increment /= DECAY;
    }

    /** A literal without a value, or 0 if there is none. */
    int pick(byte[] values) {
        while (size > 0) {
            int best = heap[1];
            lower(heap[size--]);
            places[best] = 0;
            if (values[2 * best] == 0) {
                return 2 * best + signs[best];
            }
        }
        return 0;
    }

    private void raise(int variable, int from) {
        int at = from;
        for (; at > 1 && activities[heap[at / 2]] < activities[variable]; at /= 2) {
            put(heap[at / 2], at);
        }
        put(variable, at);
    }

    private void lower(int variable) {
        int at = 1;
        for (int child = 2; child <= size; child = 2 * at) {
            child += child < size && activities[heap[child + 1]] > activities[heap[child]] ? 1 : 0;
            if (activities[heap[child]] <= activities[variable]) {
                break;
            }
            put(heap[child], at);
            at = child;
        }
        put(variable, at);
    }

    private void put(int variable, int at) {
        heap[at] = variable;
        places[variable] = at;
    }
}
