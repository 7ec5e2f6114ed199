package dev.relata.core.strategy;

import dev.relata.core.machine.Machine;
import dev.relata.core.search.Strategy;

/** Runs the goal that a machine was loaded with. */
public interface Explorer {
    /** Goes on to the next answer, and leaves the store in its state; false if there is none. */
    boolean advance();

    /** Whether it is known, without further search, that no answer is left. */
    boolean isExhausted();

    /** After the last answer: whether the limit on depth may have hidden others. */
    boolean wasCutOff();

    /** The explorer of a systematic strategy. {@link RandomOrder} drives two. */
    static Explorer of(Strategy strategy, Machine machine) {
        if (strategy == Strategy.INTERLEAVING) {
            return new Interleaving(machine);
        }
        return strategy == Strategy.DEPTH_FIRST ? new DepthFirst(machine) : new Deepening(machine);
    }
}
