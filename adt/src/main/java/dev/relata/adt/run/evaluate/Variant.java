package dev.relata.adt.run.evaluate;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Op;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Term;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one generated class computes: an operation, for arguments of which some are known to be certain functions,
 * whatever those have captured. So {@code map} has code of its own for each hot function, and calls that one directly.
 *
 * @param functions by the argument's index
 */
record Variant(Op op, Map<Integer, Closure> functions) {
    /** For any arguments. */
    static Variant general(Op op) {
        return new Variant(op, Map.of());
    }

    /** The functions among the arguments at the start of the array. */
    static Map<Integer, Closure> functionsIn(Term<?>[] arguments, int count) {
        Map<Integer, Closure> functions = Map.of();
        for (int i = 0; i < count; i++) {
            if (arguments[i] instanceof Compound<?> value && value.functor() instanceof Closure function) {
                functions = functions.isEmpty() ? new HashMap<>() : functions;
                functions.put(i, function);
            }
        }
        return functions;
    }

    /** Whose loader keeps the code. The stock operations' lives for ever, so it must not hold a program's functions. */
    Op.Family family() {
        return op.isStock() && !functions.isEmpty()
                ? functions.values().iterator().next().cases.op.family
                : op.family;
    }

    // These two are written out, since linking a record's own would slow every short run.
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Variant variant && op == variant.op && functions.equals(variant.functions);
    }

    @Override
    public int hashCode() {
        return 31 * op.hashCode() + functions.hashCode();
    }
}
