package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import java.util.List;
import java.util.function.Function;

/**
 * An expression of the sort {@code A -> B}; {@link Expressions#function} writes one out. A function of two arguments is
 * one of a pair. Its Java value evaluates it, but no other Java function is a value of that sort.
 */
public final class FunctionExpr<A, B> extends Expr<Function<A, B>> {
    FunctionExpr(Tree tree) {
        super(tree);
    }

    @Override
    FunctionExpr<A, B> wrap(Tree result) {
        return new FunctionExpr<>(result);
    }

    /** An expression, with the methods of this class. */
    public static <A, B> FunctionExpr<A, B> of(Expr<Function<A, B>> expression) {
        return new FunctionExpr<>(expression.tree());
    }

    /** An operation or a generator, as the function of its argument or of the tuple of them. */
    public static <A, B> FunctionExpr<A, B> of(Operation<B> operation) {
        if (operation.parameters().isEmpty()) {
            throw new IllegalArgumentException(operation + " takes no argument, so it is no function");
        }
        return new FunctionExpr<>(new Tree.Reference(operation.declaration, Tree.UNSORTED, JAVA));
    }

    /** A new variable, for an equation or a claim. A query cannot solve for it. */
    public static <A, B> FunctionExpr<A, B> var(String name, Sort<A> argument, Sort<B> result) {
        return of(Sort.functionOf(argument, result).var(name));
    }

    /** Its value at the argument. */
    public Expr<B> apply(Expr<A> argument) {
        return new Expr<>(Tree.call(tree(), List.of(argument.tree()), JAVA));
    }
}
