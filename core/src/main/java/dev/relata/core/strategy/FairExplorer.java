package dev.relata.core.strategy;

/** An explorer that reaches every answer in the end, and can be run for a while at a time. */
interface FairExplorer extends Explorer {
    /** Goes on to the next answer; false if there is none, or soon after the meter has passed a count of steps. */
    boolean advanceUntil(long lastStep);

    @Override
    default boolean advance() {
        return advanceUntil(Long.MAX_VALUE);
    }
}
