package dev.relata.adt.access;

/** An exported class that stands for a part of the machinery. Only {@link Handles} can get at that part. */
public abstract class Handle<T> {
    final T content;

    protected Handle(T content) {
        this.content = content;
    }
}
