package dev.relata.adt.theory.analysis;

import static dev.relata.adt.theory.Formulas.argumentsOf;

import dev.relata.adt.theory.Formulas;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Tuples;
import dev.relata.adt.theory.TypedEquation;
import dev.relata.adt.theory.Types;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * That an operation, such as {@code map} or {@code fold}, does nothing with a function but to apply it to the elements of
 * a list. So its value depends on no other values of the function.
 *
 * @param function the index of the function among the arguments
 * @param list that of the list
 * @param part where the element stands in the tuple that the function is given, or -1 if it is given alone
 */
record Traversal(Op op, int function, int list, int part) {
    static @Nullable Traversal of(Op op, int function) {
        List<Term<?>> sorts = op.declaration.parameters;
        if (op.declaration.isGenerator
                || op.rules.get().isEmpty()
                || Types.dataOf(sorts.get(function)) != Prelude.FUNCTION) {
            return null;
        }
        Term<?> from = ((Compound<?>) sorts.get(function)).first();
        int parts =
                Tuples.TYPES.stream().anyMatch(tuple -> tuple == Types.dataOf(from)) ? ((Compound<?>) from).arity() : 0;
        for (int list = 0; list < sorts.size(); list++) {
            for (int part = -1; part < parts && Types.dataOf(sorts.get(list)) == Prelude.LIST; part++) {
                Traversal guess = new Traversal(op, function, list, part);
                if (op.formulas.get().stream().allMatch(guess::isKeptBy)) {
                    return guess;
                }
            }
        }
        return null;
    }

    /** The function may only be applied to an element in the list's pattern, or be passed on in its place with a tail. */
    private boolean isKeptBy(TypedEquation equation) {
        List<Term<?>> patterns = argumentsOf(equation.left());
        Term<?> own = patterns.get(function);
        List<Term<?>> elements = new ArrayList<>();
        Term<?> tail = patterns.get(list);
        for (; Formulas.headOf(tail) == Functor.CONS; tail = argumentsOf(tail).get(1)) {
            elements.add(argumentsOf(tail).get(0));
        }
        Deque<Term<?>> unvisited = new ArrayDeque<>(List.of(equation.guard(), equation.right()));
        while (!unvisited.isEmpty()) {
            Term<?> term = unvisited.pop();
            List<Term<?>> arguments = new ArrayList<>(argumentsOf(term));
            if (term.equals(own)) {
                return false;
            } else if (Formulas.headOf(term) == Prelude.APPLY
                    && arguments.get(0).equals(own)
                    && elements.contains(elementIn(arguments.get(1)))) {
                arguments.remove(0);
            } else if (Formulas.headOf(term) == op
                    && arguments.get(function).equals(own)
                    && arguments.get(list).equals(tail)) {
                arguments.remove(function);
            }
            unvisited.addAll(arguments);
        }
        return Formulas.isVariable(own);
    }

    private @Nullable Term<?> elementIn(Term<?> argument) {
        if (part < 0) {
            return argument;
        }
        return EquationChoice.generatorOf(argument) == null
                ? null
                : argumentsOf(argument).get(part);
    }
}
