package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Prelude;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** An expression of the sort {@code Multiset<T>}. */
public final class MultisetExpr<T> extends Expr<List<T>> {
    private MultisetExpr(Tree tree) {
        super(tree);
    }

    @Override
    MultisetExpr<T> wrap(Tree result) {
        return new MultisetExpr<>(result);
    }

    /** A constant with these elements. */
    public static <T> MultisetExpr<T> of(Sort<T> element, List<? extends T> items) {
        return new MultisetExpr<>(new Tree.Constant(new ArrayList<T>(items), Sort.multisetOf(element).type, JAVA));
    }

    /** The one with these elements. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> MultisetExpr<T> ofElements(Expr<T>... items) {
        return new MultisetExpr<>(
                new Tree.Elements(Prelude.MULTISET, treesOf(Arrays.asList(items)), false, Tree.UNSORTED, JAVA));
    }

    /** An expression, with the methods of this class. */
    public static <T> MultisetExpr<T> of(Expr<List<T>> expression) {
        return new MultisetExpr<>(expression.tree());
    }

    /** A new variable. */
    public static <T> MultisetExpr<T> var(String name, Sort<T> element) {
        return of(Sort.multisetOf(element).var(name));
    }

    /** This with the item once more: the generator {@code Multiset.cons}. */
    public MultisetExpr<T> insert(Expr<T> item) {
        return new MultisetExpr<>(stock("Multiset.cons", item, this));
    }

    /** The least element; undefined if there is none. */
    public Expr<T> first() {
        return new Expr<>(stock("first", this));
    }

    /** All but the least element; undefined if there is none. */
    public MultisetExpr<T> rest() {
        return new MultisetExpr<>(stock("rest", this));
    }

    /** The elements of both, counted together. */
    public MultisetExpr<T> concat(Expr<List<T>> other) {
        return new MultisetExpr<>(stock("concat", this, other));
    }

    /** This with the item once less. */
    public MultisetExpr<T> removeOne(Expr<T> item) {
        return new MultisetExpr<>(stock("removeOne", this, item));
    }

    /** This without the item. */
    public MultisetExpr<T> removeAll(Expr<T> item) {
        return new MultisetExpr<>(stock("removeAll", this, item));
    }

    /** The number of elements. */
    public Nat size() {
        return new Nat(stock("size", this));
    }

    /** Whether the item is an element. */
    public Bool contains(Expr<T> item) {
        return new Bool(stock("contains", this, item));
    }
}
