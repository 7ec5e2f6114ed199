package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import java.util.Optional;

/** An expression of the sort {@code Option<T>}. */
public final class OptionExpr<T> extends Expr<Optional<T>> {
    OptionExpr(Tree tree) {
        super(tree);
    }

    @Override
    OptionExpr<T> wrap(Tree result) {
        return new OptionExpr<>(result);
    }

    /** The one that holds nothing. */
    public static <T> OptionExpr<T> none(Sort<T> content) {
        return of(Sort.optionOf(content).constant(Optional.empty()));
    }

    /** The one that holds this. */
    public static <T> OptionExpr<T> some(Expr<T> content) {
        return new OptionExpr<>(stock("some", content));
    }

    /** An expression, with the methods of this class. */
    public static <T> OptionExpr<T> of(Expr<Optional<T>> expression) {
        return new OptionExpr<>(expression.tree());
    }

    /** A new variable. */
    public static <T> OptionExpr<T> var(String name, Sort<T> content) {
        return of(Sort.optionOf(content).var(name));
    }

    /** Whether it holds nothing. */
    public Bool isNone() {
        return is(Optional.empty());
    }

    /** Whether it holds just this. */
    public Bool isSome(Expr<T> content) {
        return is(some(content));
    }
}
