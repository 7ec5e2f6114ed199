package dev.relata.adt.syntax;

import dev.relata.adt.model.Declaration;
import dev.relata.adt.text.Position;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An expression from text or from Java. Nodes may be shared, and are told apart by identity. */
public sealed interface Syntax {
    Position position();

    default List<Syntax> operands() {
        return List.of();
    }

    /**
     * A name with its arguments, or an operator.
     *
     * @param label how the user wrote it
     * @param variable for a bare name: what it is if it is no constant
     */
    record Name(
            String name,
            String label,
            List<Syntax> operands,
            Namespace names,
            @Nullable Var<?> variable,
            Position position)
            implements Syntax {}

    /** A known generator or operation with its arguments. */
    record Apply(Declaration declaration, List<Syntax> operands, Position position) implements Syntax {}

    /** A numeral, of {@code Nat} unless it is negative or its place demands {@code Int}. */
    record Literal(Numeral<?> value, Position position) implements Syntax {}

    /** A Java value, of the given sort or of the one that its place demands. */
    record Value(Object value, @Nullable Term<?> sort, Position position) implements Syntax {}

    /** A variable, or any other core term that stands for a value. */
    record Unknown(Term<?> term, Term<?> sort, Position position) implements Syntax {}

    /** A whole expression whose only variables are these, by name. In a proof, each {@code _} is one more. */
    record Scoped(Syntax operand, Supplier<Map<String, Term<?>>> sorts, boolean allowsBlanks, Position position)
            implements Syntax {
        @Override
        public List<Syntax> operands() {
            return List.of(operand);
        }
    }

    /** An expression, with the sort that it must have. */
    record Sorted(Syntax operand, Supplier<Term<?>> sort, Position position) implements Syntax {
        @Override
        public List<Syntax> operands() {
            return List.of(operand);
        }
    }
}
