package dev.relata.core.machine;

import org.jspecify.annotations.Nullable;

/** Alternatives that Java code offers one at a time, each from the state in which the choice was made. */
public abstract class Choice {
    /** For subclasses. */
    protected Choice() {}

    /** Starts the next alternative, and gives the block that it goes on with; null if none is left. */
    public abstract @Nullable Block next(Machine machine);

    /** Whether it is known that none is left, so that the choice can be dropped early. */
    public boolean isExhausted() {
        return false;
    }

    /** Whether each alternative ends, so that a fair search may finish one before it starts the next. */
    public boolean isSequential() {
        return false;
    }

    /** What the alternative last started adds to its branch's depth. It must grow if the alternatives never end. */
    public long cost() {
        return 0;
    }

    /** Whether another machine that makes the same choice gets the same alternatives in the same order. */
    public boolean isRepeatable() {
        return true;
    }

    /** For a random draw, before any alternative has started: these alternatives or some of them, in a random order if it can. */
    public Choice atRandom(Chance chance) {
        return this;
    }
}
