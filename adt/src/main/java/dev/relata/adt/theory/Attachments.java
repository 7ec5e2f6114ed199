package dev.relata.adt.theory;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What later packages work out from a definition and keep with it, at most one of each class. Each is immutable, so a
 * race only works it out twice.
 */
public final class Attachments {
    private static final Object[] NONE = {};

    /** There are two or three, and the interpreter asks at every call, so a scan beats a map. */
    private volatile Object[] kept = NONE;

    public <T> @Nullable T get(Class<T> kind) {
        for (Object each : kept) {
            if (each.getClass() == kind) {
                return kind.cast(each);
            }
        }
        return null;
    }

    /** Gives back the one that is kept, which is an earlier one if there was one. */
    public synchronized <T> T keep(Class<T> kind, T made) {
        T earlier = get(kind);
        if (earlier != null) {
            return earlier;
        }
        Object[] more = Arrays.copyOf(kept, kept.length + 1);
        more[kept.length] = made;
        kept = more;
        return made;
    }
}
