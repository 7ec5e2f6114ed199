package dev.relata.adt;

import dev.relata.adt.lang.Tree;
import dev.relata.adt.run.narrow.Narrowing;
import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.core.goal.Goal;
import org.jspecify.annotations.Nullable;

/**
 * An expression of the sort {@code Bool}. As a goal, it holds for those values of its variables that make it true, once
 * for each, whatever the order of its parts.
 */
public final class Bool extends Expr<Boolean> implements Goal {
    /** The condition that always holds. */
    public static final Bool TRUE = of(true);

    /** The condition that never holds. */
    public static final Bool FALSE = of(false);

    private volatile @Nullable Goal goal;

    Bool(Tree tree) {
        super(tree);
    }

    @Override
    Bool wrap(Tree result) {
        return new Bool(result);
    }

    /** A constant. */
    public static Bool of(boolean value) {
        return new Bool(Sort.BOOL.constant(value).tree());
    }

    /** An expression, with the methods of this class. */
    public static Bool of(Expr<Boolean> expression) {
        return new Bool(sorted(expression.tree(), Sort.BOOL));
    }

    /** A new variable. */
    public static Bool var(String name) {
        return new Bool(Sort.BOOL.var(name).tree());
    }

    /** The negation. */
    public Bool not() {
        return new Bool(stock("not", this));
    }

    /** Both are true. The other is not evaluated if this is false. */
    public Bool and(Expr<Boolean> other) {
        return new Bool(stock("and", this, other));
    }

    /** One is true. The other is not evaluated if this is true. */
    public Bool or(Expr<Boolean> other) {
        return new Bool(stock("or", this, other));
    }

    /** This is false, or the other is true. */
    public Bool implies(Expr<Boolean> other) {
        return new Bool(stock("implies", this, other));
    }

    /** Both are true, or both are false. */
    public Bool iff(Expr<Boolean> other) {
        return is(other);
    }

    /** {@code if this then one else other}. */
    public <T> Expr<T> choose(Expr<T> one, Expr<T> other) {
        return new Expr<>(stock("if", this, one, other));
    }

    /** The same goal, for values of at most so many generators each. A number n counts as |n| + 1. */
    public Goal upToSize(long generators) {
        return evaluates(Natives.TRUE, Math.min(generators, Instance.NO_VALUE - 1));
    }

    @Override
    public Goal definition() {
        Goal known = goal;
        if (known == null) {
            known = evaluates(Natives.TRUE, Narrowing.ANY_SIZE);
            goal = known;
        }
        return known;
    }
}
