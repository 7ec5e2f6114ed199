package dev.relata.adt.theory;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A part of a definition that is filled in once: by its builder before it is published, or at its first use. */
public final class Lazy<T> {
    /** For the error if it is used too early, which says "the sort T" or the like. */
    private final String kind;

    private final String name;

    /** Dropped once the value is set, with all that it holds on to. So a reader takes it first, and the value second. */
    private volatile @Nullable Supplier<T> maker;

    private volatile @Nullable T value;

    /** A part that has no maker yet, of a definition of this kind and name. */
    public Lazy(String kind, String name) {
        this.kind = kind;
        this.name = name;
    }

    /** A part that is made at its first use. */
    public static <T> Lazy<T> of(Supplier<T> how) {
        Lazy<T> part = new Lazy<>("", "");
        part.define(how);
        return part;
    }

    /** Says how to make it. If threads race, it may be made twice, but all see the same one. */
    public void define(Supplier<T> how) {
        maker = how;
    }

    /** Whether it has been used, and so can change no more. */
    public boolean isMade() {
        return value != null;
    }

    /** The part as it is, or as it would be if it were made now. */
    public T peek() {
        Supplier<T> how = maker;
        return isMade() || how == null ? get() : how.get();
    }

    /** The part. */
    public T get() {
        T made = value;
        return made == null ? make() : made;
    }

    private T make() {
        Supplier<T> how = maker;
        T made = value;
        if (made != null) {
            return made;
        } else if (how == null) {
            throw new IllegalStateException("the " + kind + " " + name + " cannot be used before its theory is built");
        }
        return keep(how.get());
    }

    private synchronized T keep(T made) {
        T earlier = value;
        if (earlier != null) {
            return earlier;
        }
        value = made;
        maker = null;
        return made;
    }
}
