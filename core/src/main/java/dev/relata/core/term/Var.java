package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ThreadLocalRandom;

/**
 * A logic variable, equal only to itself. A search never changes it, so it can be used in any number of queries.
 *
 * <pre>{@code Var<String> who = Var.named("who");}</pre>
 */
public non-sealed class Var<T> extends Term<T> {
    private final String name;

    /** For variables that carry more than a name. */
    protected Var(String name) {
        this(name, ThreadLocalRandom.current().nextInt());
    }

    /** For variables that are numbered by their maker; the number only spreads hash codes. */
    protected Var(String name, int number) {
        super(number << 1);
        this.name = name;
    }

    /** A new variable, different from every other one, whatever its name. */
    public static <T> Var<T> named(String name) {
        return new NamedVar<>(requireNonNull(name));
    }

    /** The name under which the variable prints. */
    public String name() {
        return name;
    }
}
