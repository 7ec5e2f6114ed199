package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Prelude;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An expression of the sort {@code Sequence<T>}. */
public final class SequenceExpr<T> extends Expr<List<T>> {
    private SequenceExpr(Tree tree) {
        super(tree);
    }

    @Override
    SequenceExpr<T> wrap(Tree result) {
        return new SequenceExpr<>(result);
    }

    /** A constant with these elements. */
    public static <T> SequenceExpr<T> of(Sort<T> element, List<? extends T> items) {
        return new SequenceExpr<>(new Tree.Constant(new ArrayList<T>(items), Sort.sequenceOf(element).type, JAVA));
    }

    /** The one with these elements. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> SequenceExpr<T> ofElements(Expr<T>... items) {
        return new SequenceExpr<>(
                new Tree.Elements(Prelude.SEQUENCE, treesOf(Arrays.asList(items)), false, Tree.UNSORTED, JAVA));
    }

    /** An expression, with the methods of this class. */
    public static <T> SequenceExpr<T> of(Expr<List<T>> expression) {
        return new SequenceExpr<>(expression.tree());
    }

    /** A new variable. */
    public static <T> SequenceExpr<T> var(String name, Sort<T> element) {
        return of(Sort.sequenceOf(element).var(name));
    }

    /** This, followed by the item. */
    public SequenceExpr<T> push(Expr<T> item) {
        return new SequenceExpr<>(stock("push", item, this));
    }

    /** The element at an index from 0; undefined past the end. */
    public Expr<T> getAt(Nat index) {
        return new Expr<>(stock("getAt", this, index));
    }

    /** This with the item at an index; unchanged past the end. */
    public SequenceExpr<T> setAt(Nat index, Expr<T> item) {
        return new SequenceExpr<>(stock("setAt", this, index, item));
    }

    /** The number of elements. */
    public Nat size() {
        return new Nat(stock("size", this));
    }
}
