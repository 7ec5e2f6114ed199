package dev.relata.adt.theory;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A part of a definition that is filled in once: by its builder before it is published, or at its first use. */
public final class Lazy<T> {
    private final String what;
    private volatile @Nullable Supplier<T> maker;
    private final AtomicReference<@Nullable T> value = new AtomicReference<>();

    /** A part that has no maker yet; the description is for the error if it is used too early. */
    public Lazy(String what) {
        this.what = what;
    }

    /** A part that is made at its first use. */
    public static <T> Lazy<T> of(Supplier<T> how) {
        Lazy<T> part = new Lazy<>("");
        part.define(how);
        return part;
    }

    /** Says how to make it. If threads race, it may be made twice, but all see the same one. */
    public void define(Supplier<T> how) {
        maker = how;
    }

    /** Whether it has been used, and so can change no more. */
    public boolean isMade() {
        return value.get() != null;
    }

    /** The part as it is, or as it would be if it were made now. */
    public T peek() {
        Supplier<T> how = maker;
        return isMade() || how == null ? get() : how.get();
    }

    /** The part. */
    public T get() {
        T made = value.get();
        if (made != null) {
            return made;
        }
        Supplier<T> how = maker;
        if (how == null) {
            throw new IllegalStateException(what + " cannot be used before its theory is built");
        }
        value.compareAndSet(null, how.get());
        return requireNonNull(value.get());
    }
}
