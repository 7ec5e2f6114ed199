package dev.relata.adt.theory;

import dev.relata.core.term.Term;
import java.util.List;

/**
 * {@code {y for edge(x, y)}} is {@code each(y -> setFor(y, edge(x, y)))}, with an {@code each} for every variable that
 * it ranges over. These operations have no equations: only a search gives a comprehension its value.
 */
public final class Comprehension {
    private static final Term<?> T = Types.parameter("T");
    private static final Term<?> C = Types.parameter("C");

    /** The set of its first argument alone if the condition holds, and else the empty one. */
    public static final Op SET_FOR = op("setFor", Prelude.SET.apply(T), T, Prelude.BOOL_SORT);

    /** The same as a multiset. */
    public static final Op BAG_FOR = op("bagFor", Prelude.MULTISET.apply(T), T, Prelude.BOOL_SORT);

    /** The union of a function's values, at all arguments. */
    public static final Op EACH = op("each", C, Prelude.FUNCTION.apply(T, C));

    /** The braces as they are read. Inference finds the variables that they bind, and puts {@link #EACH} in their place. */
    public static final Op BRACES = op("braces", C, C);

    private Comprehension() {}

    private static Op op(String name, Term<?> result, Term<?>... parameters) {
        Op op = new Op(name, List.of(parameters), result, Prelude.COMPREHENSIONS, Prelude.HERE);
        op.define(List.of());
        return op;
    }
}
