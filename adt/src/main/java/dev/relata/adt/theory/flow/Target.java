package dev.relata.adt.theory.flow;

/** The place of a step. Every jump goes forward. */
public final class Target {
    int place = -1;

    Target() {}

    /** The index of the step. */
    public int place() {
        return place;
    }
}
