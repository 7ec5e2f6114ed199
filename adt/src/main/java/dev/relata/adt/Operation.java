package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Declaration;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.analysis.CallGraph;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A generator or an operation, with results of Java type {@code T}. */
public final class Operation<T> {
    final Declaration declaration;

    Operation(Declaration declaration) {
        this.declaration = declaration;
    }

    /** Its application. Each argument is an {@link Expr} or a Java value; sorts are checked when the result is used. */
    public Expr<T> of(Object... arguments) {
        return new Expr<>(
                new Tree.Application(declaration, Expr.treesOf(Arrays.asList(arguments)), Tree.UNSORTED, Expr.JAVA));
    }

    /** Its name, which overloads share. */
    public String name() {
        return declaration.name;
    }

    /** The sorts of its arguments. */
    public List<Sort<?>> parameters() {
        return declaration.parameters.stream().<Sort<?>>map(Sort::new).toList();
    }

    /** The sort of its result. */
    public Sort<T> result() {
        return new Sort<>(declaration.result);
    }

    /** Whether it is a generator, and so may stand in patterns. */
    public boolean isGenerator() {
        return declaration.isGenerator;
    }

    /** Its equations, in order; the first that applies wins. */
    public List<Equation> equations() {
        if (isGenerator() || !(declaration.functor instanceof Op op)) {
            return List.of();
        }
        return IntStream.rangeClosed(1, op.rules.get().size())
                .mapToObj(number -> new Equation(op, number))
                .toList();
    }

    /**
     * Whether every call of it is shown to end, with a value or as undefined. False means not shown, no more. Recursion
     * that has a measure is left to the proofs, and is never shown here.
     */
    public boolean terminates() {
        return !(declaration.functor instanceof Op op)
                || CallGraph.recursionOf(op).terminates();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Operation<?> operation && declaration == operation.declaration;
    }

    @Override
    public int hashCode() {
        return declaration.name.hashCode();
    }

    /** Its declaration, such as {@code add(Nat, Nat): Nat}. */
    @Override
    public String toString() {
        return declaration.toString();
    }
}
