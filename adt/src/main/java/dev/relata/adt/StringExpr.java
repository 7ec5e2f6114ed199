package dev.relata.adt;

import dev.relata.adt.lang.Tree;

/** An expression of the sort {@code String}. Sizes and comparisons go by code points. */
public final class StringExpr extends Expr<String> {
    private StringExpr(Tree tree) {
        super(tree);
    }

    @Override
    StringExpr wrap(Tree result) {
        return new StringExpr(result);
    }

    /** A constant. */
    public static StringExpr of(String text) {
        return of(Sort.STRING.constant(text));
    }

    /** An expression, with the methods of this class. */
    public static StringExpr of(Expr<String> expression) {
        return new StringExpr(expression.tree());
    }

    /** A new variable. */
    public static StringExpr var(String name) {
        return of(Sort.STRING.var(name));
    }

    /** This, followed by the other. */
    public StringExpr append(Expr<String> other) {
        return new StringExpr(stock("append", this, other));
    }

    /** This, followed by the text. */
    public StringExpr append(String text) {
        return append(of(text));
    }

    /** The number of code points. */
    public Nat size() {
        return new Nat(stock("size", this));
    }

    /** Whether this comes before the other. */
    public Bool isLessThan(Expr<String> other) {
        return new Bool(stock("lt", this, other));
    }

    /** Whether this comes before the other, or equals it. */
    public Bool isAtMost(Expr<String> other) {
        return new Bool(stock("le", this, other));
    }
}
