package dev.relata.core.term;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/**
 * A body in which a nom is bound, as a function binds its parameter. Binders that differ only in the choice of their
 * noms are equal, in Java and as terms. Its term prints as {@code <x>body}.
 *
 * <pre>{@code record Lambda(Binder<Code> binder) implements Code {}}</pre>
 */
public record Binder<T>(Nom nom, T body) {
    /** Neither may be null. */
    public Binder {
        requireNonNull(nom);
        requireNonNull(body);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Binder<?> that && Terms.val(this).equals(Terms.val(that));
    }

    @Override
    public int hashCode() {
        return Terms.val(this).hashCode();
    }

    @Override
    public String toString() {
        return "<" + nom + ">" + body;
    }
}
