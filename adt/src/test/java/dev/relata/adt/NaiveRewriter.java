package dev.relata.adt;

import static dev.relata.core.term.Terms.val;

import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Rule;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.stream.IntStream;

/** Evaluates by trying each equation in turn. It uses native code only for primitives, which have no equations. */
final class NaiveRewriter {
    private NaiveRewriter() {}

    /** The value, or nothing if it is undefined. */
    static Optional<Term<?>> evaluate(Term<?> expression) {
        try {
            return Optional.of(value(expression, Map.of()));
        } catch (NoSuchElementException undefined) {
            return Optional.empty();
        }
    }

    private static Term<?> value(Term<?> expression, Map<Var<?>, Term<?>> bindings) {
        if (!(expression instanceof Compound<?> call)) {
            return bindings.getOrDefault(expression, expression);
        }
        if (!(call.functor() instanceof Op op)) {
            return call.map(argument -> value(argument, bindings));
        } else if (op.isLazy()) {
            boolean first = value(call.first(), bindings).equals(val(true));
            if (op == Prelude.IF) {
                return value(call.argument(first ? 1 : 2), bindings);
            }
            return first == (op == Prelude.OR) ? val(op != Prelude.AND) : value(call.second(), bindings);
        }
        Compound<?> redex = call.map(argument -> value(argument, bindings));
        if (op.intrinsic == Intrinsic.LESS && ((Numeral<?>) redex.first()).longValue() > Byte.MAX_VALUE) {
            // Counting down a character's code would overflow the stack.
            return val(Terms.order().compare(redex.first(), redex.second()) < 0);
        }
        for (Rule rule : op.rules.get()) {
            Map<Var<?>, Term<?>> found = new HashMap<>();
            if (argumentsMatch(rule.left(), redex, found)
                    && (rule.guard() == null || value(rule.guard(), found).equals(val(true)))) {
                return value(rule.right(), found);
            }
        }
        if (op.intrinsic == null || !op.rules.get().isEmpty()) {
            throw new NoSuchElementException();
        }
        return op.intrinsic.apply(redex.first(), redex.second());
    }

    private static boolean argumentsMatch(Compound<?> pattern, Compound<?> value, Map<Var<?>, Term<?>> found) {
        return IntStream.range(0, pattern.arity())
                .allMatch(i -> matches(pattern.argument(i), value.argument(i), found));
    }

    private static boolean matches(Term<?> pattern, Term<?> value, Map<Var<?>, Term<?>> found) {
        if (pattern instanceof Var<?> variable) {
            return found.computeIfAbsent(variable, unused -> value).equals(value);
        }
        if (!(pattern instanceof Compound<?> shape)) {
            return pattern.equals(value);
        }
        if (value instanceof Numeral<?> number) {
            long n = number.longValue();
            return shape.functor() == Prelude.SUCC
                    ? n > 0 && matches(shape.first(), val(n - 1), found)
                    : matches(shape.first(), val(Math.max(n, 0)), found)
                            && matches(shape.second(), val(Math.max(-n, 0)), found);
        }
        Compound<?> cell = (Compound<?>) Packing.view(value);
        return shape.functor().name().equals(cell.functor().name()) && argumentsMatch(shape, cell, found);
    }
}
