package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * A name that a {@link Binder} can bind. It is an atom that equals only itself, whatever its label.
 *
 * <pre>{@code Nom x = Nom.named("x");}</pre>
 */
public final class Nom implements Comparable<Nom> {
    private final String label;
    /** Orders the noms that have one label. */
    private final long number = ThreadLocalRandom.current().nextLong();

    /** What the machinery has made it for, or null if it is a user's. */
    final @Nullable Object maker;

    Nom(String label, @Nullable Object maker) {
        this.maker = maker;
        this.label = requireNonNull(label);
    }

    /** A new nom, which prints as this label. */
    public static Nom named(String label) {
        return new Nom(label, null);
    }

    /** By label, shorter ones first. Noms with one label are in an order of no meaning. */
    @Override
    public int compareTo(Nom other) {
        int order = Integer.compare(label.length(), other.label.length());
        order = order != 0 ? order : label.compareTo(other.label);
        return order != 0 ? order : Long.compare(number, other.number);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other;
    }

    /** The same for all noms, so that renaming a bound one leaves a term's hash code as it is. */
    @Override
    public int hashCode() {
        return 0x6E6F6D;
    }

    /** The label. */
    @Override
    public String toString() {
        return label;
    }
}
