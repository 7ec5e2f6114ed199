package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.core.term.Term;
import java.math.BigInteger;

/** An expression of the sort {@code Int}. Its division truncates toward zero. */
public final class Int extends Whole<Int> {
    Int(Tree tree) {
        super(tree);
    }

    /** A constant. */
    public static Int of(long value) {
        return of(BigInteger.valueOf(value));
    }

    /** A constant. */
    public static Int of(BigInteger value) {
        return new Int(Sort.INT.constant(value).tree());
    }

    /** An expression, with the methods of this class. */
    public static Int of(Expr<BigInteger> expression) {
        return new Int(sorted(expression.tree(), Sort.INT));
    }

    /** A core term, such as a variable of other goals. */
    public static Int of(Term<BigInteger> term) {
        return new Int(Sort.INT.term(term).tree());
    }

    /** The generator {@code int(a, b)}, which means a - b. */
    public static Int difference(Nat a, Nat b) {
        return new Int(stock("int", a, b));
    }

    /** A new variable. */
    public static Int var(String name) {
        return new Int(Sort.INT.var(name).tree());
    }

    @Override
    Int wrap(Tree result) {
        return new Int(result);
    }

    /** This with the opposite sign. */
    public Int negate() {
        return wrap(stock("neg", this));
    }

    /** The magnitude. */
    public Nat abs() {
        return new Nat(stock("abs", this));
    }

    /** True from 0 up. */
    public Bool sign() {
        return new Bool(stock("sign", this));
    }

    /** The same number, as {@code int(a, b)} with a or b zero. */
    public Int normalize() {
        return wrap(stock("normalize", this));
    }
}
