package dev.relata.core.strategy;

import dev.relata.core.machine.Machine;
import dev.relata.core.reify.Reified;
import dev.relata.core.search.Strategy;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Runs the goal that a machine was loaded with. */
public interface Explorer {
    /** Goes on to the next answer, and leaves the store in its state; false if there is none. */
    boolean advance();

    /**
     * What a reader makes of the store at the next answer; null if there is none. It may be called for later answers first, so
     * a search uses either this or {@link #advance}, and always the same reader.
     */
    default @Nullable Reified next(Supplier<Reified> reader) {
        return advance() ? reader.get() : null;
    }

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
