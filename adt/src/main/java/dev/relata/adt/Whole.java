package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import java.math.BigInteger;

/** What {@link Nat} and {@link Int} have in common. Dividing by 0 is undefined. */
public abstract sealed class Whole<S extends Whole<S>> extends Expr<BigInteger> permits Nat, Int {
    Whole(Tree tree) {
        super(tree);
    }

    @Override
    abstract S wrap(Tree result);

    /** The sum. */
    public final S plus(S other) {
        return wrap(stock("add", this, other));
    }

    /** The sum. */
    public final S plus(long other) {
        return wrap(stock("add", this, other));
    }

    /** The difference. */
    public final S minus(S other) {
        return wrap(stock("sub", this, other));
    }

    /** The difference. */
    public final S minus(long other) {
        return wrap(stock("sub", this, other));
    }

    /** The product. */
    public final S times(S other) {
        return wrap(stock("mul", this, other));
    }

    /** The product. */
    public final S times(long other) {
        return wrap(stock("mul", this, other));
    }

    /** The quotient. */
    public final S div(S other) {
        return wrap(stock("div", this, other));
    }

    /** The quotient. */
    public final S div(long other) {
        return wrap(stock("div", this, other));
    }

    /** The remainder. */
    public final S mod(S other) {
        return wrap(stock("mod", this, other));
    }

    /** The remainder. */
    public final S mod(long other) {
        return wrap(stock("mod", this, other));
    }

    /** {@code <}. */
    public final Bool isLessThan(S other) {
        return new Bool(stock("lt", this, other));
    }

    /** {@code <}. */
    public final Bool isLessThan(long other) {
        return new Bool(stock("lt", this, other));
    }

    /** {@code <=}. */
    public final Bool isAtMost(S other) {
        return new Bool(stock("le", this, other));
    }

    /** {@code <=}. */
    public final Bool isAtMost(long other) {
        return new Bool(stock("le", this, other));
    }

    /** {@code >}. */
    public final Bool isGreaterThan(S other) {
        return new Bool(stock("gt", this, other));
    }

    /** {@code >}. */
    public final Bool isGreaterThan(long other) {
        return new Bool(stock("gt", this, other));
    }

    /** {@code >=}. */
    public final Bool isAtLeast(S other) {
        return new Bool(stock("ge", this, other));
    }

    /** {@code >=}. */
    public final Bool isAtLeast(long other) {
        return new Bool(stock("ge", this, other));
    }

    /** {@code =}. */
    public final Bool is(long value) {
        return is(BigInteger.valueOf(value));
    }

    /** {@code !=}. */
    public final Bool isNot(long value) {
        return is(value).not();
    }

    /** {@code in least..greatest}. */
    public final Bool isBetween(long least, long greatest) {
        return isAtLeast(least).and(isAtMost(greatest));
    }
}
