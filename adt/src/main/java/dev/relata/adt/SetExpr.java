package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Prelude;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Set;

/** An expression of the sort {@code Set<T>}. */
public final class SetExpr<T> extends Expr<Set<T>> {
    private SetExpr(Tree tree) {
        super(tree);
    }

    @Override
    SetExpr<T> wrap(Tree result) {
        return new SetExpr<>(result);
    }

    /** A constant with these elements. */
    public static <T> SetExpr<T> of(Sort<T> element, Set<? extends T> items) {
        return new SetExpr<>(new Tree.Constant(new ArrayList<T>(items), Sort.setOf(element).type, JAVA));
    }

    /** The one with these elements. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> SetExpr<T> ofElements(Expr<T>... items) {
        return new SetExpr<>(new Tree.Elements(Prelude.SET, treesOf(Arrays.asList(items)), false, Tree.UNSORTED, JAVA));
    }

    /** An expression, with the methods of this class. */
    public static <T> SetExpr<T> of(Expr<Set<T>> expression) {
        return new SetExpr<>(expression.tree());
    }

    /** A new variable. */
    public static <T> SetExpr<T> var(String name, Sort<T> element) {
        return of(Sort.setOf(element).var(name));
    }

    /** This with the item: the generator {@code Set.cons}. */
    public SetExpr<T> insert(Expr<T> item) {
        return new SetExpr<>(stock("Set.cons", item, this));
    }

    /** This without the item. */
    public SetExpr<T> remove(Expr<T> item) {
        return new SetExpr<>(stock("removeOne", this, item));
    }

    /** The elements of either. */
    public SetExpr<T> union(Expr<Set<T>> other) {
        return new SetExpr<>(stock("union", this, other));
    }

    /** The elements of both. */
    public SetExpr<T> intersection(Expr<Set<T>> other) {
        return new SetExpr<>(stock("intersection", this, other));
    }

    /** The elements that the other lacks. */
    public SetExpr<T> difference(Expr<Set<T>> other) {
        return new SetExpr<>(stock("difference", this, other));
    }

    /** Whether the other has all of these elements. */
    public Bool isSubsetOf(Expr<Set<T>> other) {
        return new Bool(stock("subSet", this, other));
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
