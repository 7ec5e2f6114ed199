package dev.relata.core.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The constraints on an unbound variable: a persistent list of watchers, whose head also holds its restriction. */
public final class Attributes {
    static final Attributes NONE = new Attributes(null, null, null);

    final @Nullable Restriction restriction;
    final @Nullable Watcher watcher;
    final @Nullable Attributes next;

    private Attributes(@Nullable Restriction restriction, @Nullable Watcher watcher, @Nullable Attributes next) {
        this.restriction = restriction;
        this.watcher = watcher;
        this.next = next;
    }

    Attributes with(Watcher added) {
        return new Attributes(restriction, added, watcher == null ? null : this);
    }

    Attributes with(Restriction narrower) {
        return new Attributes(narrower, watcher, next);
    }

    /** The set of values that the variable is confined to, if any. */
    public @Nullable Restriction restriction() {
        return restriction;
    }

    /** Whether this watcher waits for the variable. */
    public boolean isWatchedBy(Watcher sought) {
        Attributes link = this;
        while (link != null && link.watcher != sought) {
            link = link.next;
        }
        return link != null;
    }

    /** Whether one of the watchers passes a test. */
    public boolean hasWatcher(Predicate<Watcher> test) {
        for (Attributes link = this; link != null && link.watcher != null; link = link.next) {
            if (test.test(link.watcher)) {
                return true;
            }
        }
        return false;
    }

    /** The watchers, newest first. */
    public List<Watcher> watchers() {
        List<Watcher> all = new ArrayList<>();
        for (Attributes link = this; link != null && link.watcher != null; link = link.next) {
            all.add(link.watcher);
        }
        return all;
    }
}
