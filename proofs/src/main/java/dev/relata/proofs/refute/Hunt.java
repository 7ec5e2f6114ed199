package dev.relata.proofs.refute;

/** One way to look for a counterexample. What it does depends on its seed and on the lengths of its turns, and on no clock. */
interface Hunt {
    /** How a turn has ended. */
    enum Progress {
        FOUND,
        /** More turns may help. */
        OPEN,
        /** This way leads no further. */
        SPENT,
        /** It has shown that no way can find one. */
        NONE_EXISTS
    }

    /** Goes on for about so many of the {@link Workload}'s steps. */
    Progress turn(long steps);
}
