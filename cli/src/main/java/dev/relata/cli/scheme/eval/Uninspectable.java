package dev.relata.cli.scheme.eval;

/** A value that code may pass on, but not look at. */
public interface Uninspectable {
    /** What looking at it throws. */
    RuntimeException refusal();
}
