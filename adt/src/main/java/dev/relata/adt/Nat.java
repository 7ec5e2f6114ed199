package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.core.term.Term;
import java.math.BigInteger;

/** An expression of the sort {@code Nat}: 0, 1, 2 and so on. Its subtraction stops at 0. */
public final class Nat extends Whole<Nat> {
    Nat(Tree tree) {
        super(tree);
    }

    /** A constant. */
    public static Nat of(long value) {
        return of(BigInteger.valueOf(value));
    }

    /** A constant. */
    public static Nat of(BigInteger value) {
        if (value.signum() < 0) {
            throw new IllegalArgumentException(value + " is no Nat; use Int");
        }
        return new Nat(Sort.NAT.constant(value).tree());
    }

    /** An expression, with the methods of this class. */
    public static Nat of(Expr<BigInteger> expression) {
        return new Nat(sorted(expression.tree(), Sort.NAT));
    }

    /** A core term, such as a variable of other goals. */
    public static Nat of(Term<BigInteger> term) {
        return new Nat(Sort.NAT.term(term).tree());
    }

    /** A new variable. */
    public static Nat var(String name) {
        return new Nat(Sort.NAT.var(name).tree());
    }

    @Override
    Nat wrap(Tree result) {
        return new Nat(result);
    }

    /** The next number; it may stand in a pattern. */
    public Nat succ() {
        return wrap(stock("succ", this));
    }

    /** The number before, or 0. */
    public Nat pre() {
        return wrap(stock("pre", this));
    }

    /** The greatest common divisor. */
    public Nat gcd(Nat other) {
        return wrap(stock("gcd", this, other));
    }

    /** The same number as an {@code Int}. */
    public Int toInt() {
        return Int.difference(this, of(0));
    }
}
