package dev.relata.core;

import dev.relata.core.machine.Aim;
import java.util.HashMap;
import java.util.Map;

/**
 * What a random search is told besides its goal.
 *
 * @param size the bound on the size of each value, or {@link Aim#ANY_SIZE}
 * @param weights by the names of rules and generators
 */
record Randomness(long seed, long size, Map<String, Double> weights) {
    static final Randomness USUAL = new Randomness(0, Aim.ANY_SIZE, Map.of());

    Randomness weighing(String name, double weight) {
        Map<String, Double> more = new HashMap<>(weights);
        more.put(name, weight);
        return new Randomness(seed, size, Map.copyOf(more));
    }
}
