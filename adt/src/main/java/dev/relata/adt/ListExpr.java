package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.theory.Prelude;
import dev.relata.core.term.Pair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/** An expression of the sort {@code List<T>}. */
public final class ListExpr<T> extends Expr<List<T>> {
    private ListExpr(Tree tree) {
        super(tree);
    }

    @Override
    ListExpr<T> wrap(Tree result) {
        return new ListExpr<>(result);
    }

    /** A constant with these elements. */
    public static <T> ListExpr<T> of(Sort<T> element, List<? extends T> items) {
        return new ListExpr<>(new Tree.Constant(new ArrayList<T>(items), Sort.listOf(element).type, JAVA));
    }

    /** The one with these elements. */
    @SafeVarargs
    @SuppressWarnings("varargs")
    public static <T> ListExpr<T> ofElements(Expr<T>... items) {
        return new ListExpr<>(
                new Tree.Elements(Prelude.LIST, treesOf(Arrays.asList(items)), false, Tree.UNSORTED, JAVA));
    }

    /** An expression, with the methods of this class. */
    public static <T> ListExpr<T> of(Expr<List<T>> expression) {
        return new ListExpr<>(expression.tree());
    }

    /** A new variable. */
    public static <T> ListExpr<T> var(String name, Sort<T> element) {
        return of(Sort.listOf(element).var(name));
    }

    /** The item, followed by this: the generator {@code cons}. */
    public ListExpr<T> prepend(Expr<T> item) {
        return new ListExpr<>(stock("cons", item, this));
    }

    /** This, followed by the other. */
    public ListExpr<T> append(Expr<List<T>> other) {
        return new ListExpr<>(stock("append", this, other));
    }

    /** This backwards. */
    public ListExpr<T> reverse() {
        return new ListExpr<>(stock("reverse", this));
    }

    /** The number of elements. */
    public Nat size() {
        return new Nat(stock("size", this));
    }

    /** Whether the item is an element. */
    public Bool contains(Expr<T> item) {
        return new Bool(stock("contains", this, item));
    }

    /** Whether no element comes twice. */
    public Bool isDistinct() {
        return new Bool(stock("distinct", this));
    }

    /** The first element; undefined if there is none. */
    public Expr<T> first() {
        return new Expr<>(stock("first", this));
    }

    /** All but the first element; undefined if there is none. */
    public ListExpr<T> rest() {
        return new ListExpr<>(stock("rest", this));
    }

    /** The function's value at each element. */
    public <U> ListExpr<U> map(Expr<Function<T, U>> function) {
        return new ListExpr<>(stock("map", function, this));
    }

    /** The elements of which the condition is true. */
    public ListExpr<T> filter(Expr<Function<T, Boolean>> condition) {
        return new ListExpr<>(stock("filter", condition, this));
    }

    /** Combines the start with each element in turn, from the left. */
    public <U> Expr<U> fold(Expr<U> start, Expr<Function<Pair<U, T>, U>> step) {
        return new Expr<>(stock("fold", step, start, this));
    }

    /** The pairs of elements at the same places, as far as the shorter list goes. */
    public <U> ListExpr<Pair<T, U>> zip(Expr<List<U>> other) {
        return new ListExpr<>(stock("zip", this, other));
    }
}
