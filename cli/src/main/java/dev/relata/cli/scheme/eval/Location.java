package dev.relata.cli.scheme.eval;

import org.jspecify.annotations.Nullable;

/** Where a variable's value is, if closures must share it. */
public class Location {
    /** Null until the variable is defined. */
    public @Nullable Object value;

    public Location(@Nullable Object value) {
        this.value = value;
    }
}
