package dev.relata.cli.scheme.eval;

import dev.relata.core.term.Atom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import org.jspecify.annotations.Nullable;

/**
 * What a pair holds in place of a value that is no term; or a logic variable that the search has bound, as code sees it
 * that has not projected it. It is a variable to the term around it, so a ground term is known to have none.
 */
public final class Held extends Var<Object> {
    public final Object value;

    /** The atom by which the search knows a value that is no term. */
    private static final class Foreign {
        final Object value;

        Foreign(Object value) {
            this.value = value;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Foreign foreign && value == foreign.value;
        }

        @Override
        public int hashCode() {
            return value.hashCode();
        }

        @Override
        public String toString() {
            return ValueWriter.excerpt(value);
        }
    }

    public Held(Object value) {
        super("_");
        this.value = value;
    }

    public static Term<?> asPart(Object value) {
        return value instanceof Term<?> term ? term : new Held(value);
    }

    /** The value of a part of a pair. */
    public static Object valueOf(Term<?> part) {
        if (part instanceof Held held) {
            return held.isVariable() ? held : held.value;
        }
        return part instanceof Atom<?> atom && atom.content() instanceof Foreign foreign ? foreign.value : part;
    }

    public boolean isVariable() {
        return value instanceof Term;
    }

    /** What the search gets in its place. */
    public Term<?> released() {
        return value instanceof Term<?> term ? term : Terms.opaque(new Foreign(value));
    }
}
