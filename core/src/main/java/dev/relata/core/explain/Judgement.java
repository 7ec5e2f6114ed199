package dev.relata.core.explain;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.List;

/** That a relation holds of some arguments. It prints as {@code path("a", "c")}. */
public record Judgement(String relation, List<Term<?>> arguments) {
    /** Copies the arguments. */
    public Judgement {
        arguments = List.copyOf(arguments);
    }

    /** Each argument is a term or a Java value. */
    public static Judgement of(String relation, Object... arguments) {
        return new Judgement(relation, ((Compound<?>) Terms.compound(relation, arguments)).arguments());
    }

    /**
     * The Java value of the argument at an index that counts from 0.
     *
     * @throws IllegalStateException if parts of it are unknown
     */
    public <T> T value(int index, Class<T> type) {
        return type.cast(arguments.get(index).value());
    }

    Compound<?> toCompound() {
        return Functor.of(relation, arguments.size()).apply(arguments.toArray(new Term<?>[0]));
    }

    @Override
    public String toString() {
        return toCompound().toString();
    }
}
