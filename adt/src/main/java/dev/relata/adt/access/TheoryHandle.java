package dev.relata.adt.access;

import dev.relata.adt.theory.Namespace;

/** A theory, whose names only {@link Handles} can get at. */
public abstract class TheoryHandle {
    final Namespace content;

    protected TheoryHandle(Namespace content) {
        this.content = content;
    }
}
