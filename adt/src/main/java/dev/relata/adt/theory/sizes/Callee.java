package dev.relata.adt.theory.sizes;

import dev.relata.adt.theory.Closure;
import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What a law is about: an operation with the functions that it is given, since {@code fold} obeys a law only for a given
 * function. Or several that share arguments, whose results make a tuple: quicksort's two filters lose no element together.
 *
 * @param outlines the arguments of all in turn, with a numeral for each value but a function; a shared one has one numeral
 */
record Callee(List<Op> ops, List<Term<?>> outlines) {
    /** A recursion may wrap its function in ever more of them. */
    private static final int DEEPEST_FUNCTION = 2;

    /** The callee of calls with these arguments in turn, which are read through {@code look}. */
    static Callee of(List<Op> ops, List<Term<?>> arguments, UnaryOperator<Term<?>> look) {
        List<Term<?>> values = new ArrayList<>();
        UnaryOperator<Term<?>> numbering = value -> {
            values.add(value);
            return Numeral.unbounded(ops.size() == 1 ? values.size() : values.indexOf(value));
        };
        List<Term<?>> outlines = new ArrayList<>();
        for (Term<?> argument : arguments) {
            outlines.add(outline(argument, look, numbering, DEEPEST_FUNCTION));
        }
        return new Callee(ops, outlines);
    }

    private static Term<?> outline(
            Term<?> value, UnaryOperator<Term<?>> look, UnaryOperator<Term<?>> numbering, int depth) {
        return depth > 0 && look.apply(value) instanceof Compound<?> function && function.functor() instanceof Closure
                ? function.map(captured -> outline(captured, look, numbering, depth - 1))
                : numbering.apply(value);
    }

    /** Whether it is just an operation. */
    boolean isPlain() {
        return ops.size() == 1 && outlines.stream().allMatch(Numeral.class::isInstance);
    }

    /** Arguments that stand for those of any call. */
    Term<?>[] newArguments() {
        Map<Term<?>, Term<?>> variables = new HashMap<>();
        return outlines.stream().map(each -> fill(each, variables)).toArray(Term<?>[]::new);
    }

    private static Term<?> fill(Term<?> outline, Map<Term<?>, Term<?>> variables) {
        return outline instanceof Compound<?> function
                ? function.map(captured -> fill(captured, variables))
                : variables.computeIfAbsent(outline, unused -> Var.named("x"));
    }

    /** The sorts of the arguments and then of the result, with what the functions show of their parameters put in. */
    List<Term<?>> sorts() {
        List<Term<?>> sorts = new ArrayList<>();
        List<Term<?>> results = new ArrayList<>();
        for (Op op : ops) {
            Map<Term<?>, Term<?>> meanings = new HashMap<>();
            for (int i = 0; i < op.arity(); i++) {
                if (outlines.get(sorts.size() + i) instanceof Compound<?> function) {
                    Term<?> sort = ((Closure) function.functor()).declaration.result;
                    Formulas.matchSort(op.declaration.parameters.get(i), sort, meanings);
                }
            }
            UnaryOperator<Term<?>> meaning = parameter -> meanings.getOrDefault(parameter, parameter);
            op.declaration.parameters.forEach(sort -> sorts.add(Types.instantiate(sort, meaning)));
            results.add(Types.instantiate(op.declaration.result, meaning));
        }
        sorts.add(Tuples.sortOf(results, ops.get(0).position));
        return sorts;
    }
}
