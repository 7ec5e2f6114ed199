package dev.relata.core.term;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** What a ground compound remembers in order to come back as the right Java object. It has no part in equality. */
final class Origin {
    static final Origin NONE = new Origin(Object.class, null, null, null, JavaType.ANY);

    /** The class of the container that the term was made from. */
    final Class<?> source;

    /** The functor's parts in the order that the container had them, if that is not the term's order. */
    final @Nullable List<Term<?>> parts;

    /** Turns the plain container that the functor makes into one of the source's kind. */
    final @Nullable UnaryOperator<Object> restore;

    /** Null for a list, and for a container in which terms stood for values. */
    final @Nullable Original original;

    /** The type of the variable that the term is being read through. */
    final JavaType wanted;

    Origin(
            Class<?> source,
            @Nullable List<Term<?>> parts,
            @Nullable UnaryOperator<Object> restore,
            @Nullable Original original,
            JavaType wanted) {
        this.source = source;
        this.parts = parts;
        this.restore = restore;
        this.original = original;
        this.wanted = wanted;
    }

    Origin wanting(JavaType type) {
        return new Origin(source, parts, restore, original, type);
    }

    /** The very container that a term was made from. It comes back itself, unless its place demands other classes. */
    static final class Original {
        final Object container;

        /** The latest type for which nothing in the container had to be converted. */
        volatile JavaType suitedType = JavaType.ANY;

        Original(Object container) {
            this.container = container;
        }

        boolean isKnownToSuit(JavaType type) {
            return type.raw() == Object.class || type.equals(suitedType);
        }
    }
}
