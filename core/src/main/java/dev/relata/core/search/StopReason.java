package dev.relata.core.search;

/** Why a computation ended. Only {@link #COMPLETE} promises that there is no other answer. */
public enum StopReason {
    /** Everything was explored. */
    COMPLETE("search complete"),
    /** As many answers were given as were asked for. */
    LIMIT("stopped at the limit"),
    /** The steps ran out. */
    STEPS("stopped: out of steps"),
    /** Some alternative was cut off at the bound on depth. */
    DEPTH("stopped at the depth limit"),
    /** The time ran out. */
    TIME("stopped: out of time"),
    /** The memory ran out. */
    MEMORY("stopped: out of memory"),
    /** The stop callback asked for it. */
    ASKED("stopped on request"),
    /** The thread was interrupted; its interrupt status stays set. */
    INTERRUPTED("stopped: interrupted"),
    /** A solver or a prover met a problem that its methods do not decide. */
    INCOMPLETE("stopped: gave up");

    private final String description;

    StopReason(String description) {
        this.description = description;
    }

    /** A few words for a user, such as {@code stopped: out of time}. */
    public String description() {
        return description;
    }
}
