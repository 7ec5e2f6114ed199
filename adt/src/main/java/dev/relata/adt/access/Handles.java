package dev.relata.adt.access;

/** Opens handles. It is a class apart, since a static method of {@link Handle} would be inherited into the API. */
public final class Handles {
    private Handles() {}

    public static <T> T open(Handle<T> handle) {
        return handle.content;
    }
}
