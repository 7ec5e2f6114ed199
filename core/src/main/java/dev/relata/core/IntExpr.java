package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Sum;
import dev.relata.core.machine.Sentence;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.LongStream;

/**
 * An integer expression, from {@link Ints#of}. Its comparisons are constraints, which work on unknowns in every
 * direction. Results in between are exact at any size.
 *
 * <pre>{@code Goal goal = Ints.of(x).times(3).plus(y).isAtMost(20);}</pre>
 */
public final class IntExpr {
    private static final int DEEPEST_SHOWN = 10;

    enum Operator {
        TERM("", 3),
        PLUS(" + ", 1),
        MINUS(" - ", 1),
        TIMES(" * ", 2),
        QUOTIENT(" / ", 2),
        REMAINDER(" mod ", 2);

        final String sign;
        /** A higher one binds more tightly. */
        final int binding;

        Operator(String sign, int binding) {
            this.sign = sign;
            this.binding = binding;
        }
    }

    final Operator operator;
    /** For a term: the term, and its Java class. */
    final Term<?> term;

    final IntegerClass integers;
    final List<IntExpr> operands;

    IntExpr(Term<?> term, IntegerClass integers) {
        this.operator = Operator.TERM;
        this.term = term.withIntegersAs(integers.type);
        this.integers = integers;
        this.operands = List.of();
    }

    private IntExpr(Operator operator, IntExpr left, IntExpr right) {
        this.operator = operator;
        this.term = Arithmetic.ZERO;
        this.integers = IntegerClass.BIG;
        this.operands = List.of(left, right);
    }

    /** The sum. */
    public IntExpr plus(IntExpr other) {
        return new IntExpr(Operator.PLUS, this, other);
    }

    /** See {@link #plus(IntExpr)}. */
    public IntExpr plus(Term<Integer> other) {
        return plus(Ints.of(other));
    }

    /** See {@link #plus(IntExpr)}. */
    public IntExpr plus(long other) {
        return plus(Ints.of(other));
    }

    /** The difference. */
    public IntExpr minus(IntExpr other) {
        return new IntExpr(Operator.MINUS, this, other);
    }

    /** See {@link #minus(IntExpr)}. */
    public IntExpr minus(Term<Integer> other) {
        return minus(Ints.of(other));
    }

    /** See {@link #minus(IntExpr)}. */
    public IntExpr minus(long other) {
        return minus(Ints.of(other));
    }

    /** The product. */
    public IntExpr times(IntExpr other) {
        return new IntExpr(Operator.TIMES, this, other);
    }

    /** See {@link #times(IntExpr)}. */
    public IntExpr times(Term<Integer> other) {
        return times(Ints.of(other));
    }

    /** See {@link #times(IntExpr)}. */
    public IntExpr times(long other) {
        return times(Ints.of(other));
    }

    /** The quotient, truncated toward zero. There is none for a divisor of zero. */
    public IntExpr div(IntExpr other) {
        return new IntExpr(Operator.QUOTIENT, this, other);
    }

    /** See {@link #div(IntExpr)}. */
    public IntExpr div(Term<Integer> other) {
        return div(Ints.of(other));
    }

    /** See {@link #div(IntExpr)}. */
    public IntExpr div(long other) {
        return div(Ints.of(other));
    }

    /** The remainder of {@link #div}, which has the sign of this. */
    public IntExpr mod(IntExpr other) {
        return new IntExpr(Operator.REMAINDER, this, other);
    }

    /** See {@link #mod(IntExpr)}. */
    public IntExpr mod(Term<Integer> other) {
        return mod(Ints.of(other));
    }

    /** See {@link #mod(IntExpr)}. */
    public IntExpr mod(long other) {
        return mod(Ints.of(other));
    }

    /** This with the opposite sign. */
    public IntExpr negate() {
        return times(-1);
    }

    /** This equals the other. */
    public Goal is(IntExpr other) {
        return IntProgram.compare(minus(other), Sum.Comparison.ZERO, shownWith(" = ", other));
    }

    /** See {@link #is(IntExpr)}. */
    public Goal is(Term<Integer> other) {
        return is(Ints.of(other));
    }

    /** See {@link #is(IntExpr)}. */
    public Goal is(long other) {
        return is(Ints.of(other));
    }

    /** This differs from the other. */
    public Goal isNot(IntExpr other) {
        return IntProgram.compare(minus(other), Sum.Comparison.NOT_ZERO, shownWith(" != ", other));
    }

    /** See {@link #isNot(IntExpr)}. */
    public Goal isNot(Term<Integer> other) {
        return isNot(Ints.of(other));
    }

    /** See {@link #isNot(IntExpr)}. */
    public Goal isNot(long other) {
        return isNot(Ints.of(other));
    }

    /** This is at most the other. */
    public Goal isAtMost(IntExpr other) {
        return IntProgram.compare(minus(other), Sum.Comparison.AT_MOST_ZERO, shownWith(" <= ", other));
    }

    /** See {@link #isAtMost(IntExpr)}. */
    public Goal isAtMost(Term<Integer> other) {
        return isAtMost(Ints.of(other));
    }

    /** See {@link #isAtMost(IntExpr)}. */
    public Goal isAtMost(long other) {
        return isAtMost(Ints.of(other));
    }

    /** This is less than the other. */
    public Goal isLessThan(IntExpr other) {
        return IntProgram.compare(minus(other).plus(1), Sum.Comparison.AT_MOST_ZERO, shownWith(" < ", other));
    }

    /** See {@link #isLessThan(IntExpr)}. */
    public Goal isLessThan(Term<Integer> other) {
        return isLessThan(Ints.of(other));
    }

    /** See {@link #isLessThan(IntExpr)}. */
    public Goal isLessThan(long other) {
        return isLessThan(Ints.of(other));
    }

    /** This is at least the other. */
    public Goal isAtLeast(IntExpr other) {
        return IntProgram.compare(minus(other).negate(), Sum.Comparison.AT_MOST_ZERO, shownWith(" >= ", other));
    }

    /** See {@link #isAtLeast(IntExpr)}. */
    public Goal isAtLeast(Term<Integer> other) {
        return isAtLeast(Ints.of(other));
    }

    /** See {@link #isAtLeast(IntExpr)}. */
    public Goal isAtLeast(long other) {
        return isAtLeast(Ints.of(other));
    }

    /** This is greater than the other. */
    public Goal isGreaterThan(IntExpr other) {
        return IntProgram.compare(minus(other).negate().plus(1), Sum.Comparison.AT_MOST_ZERO, shownWith(" > ", other));
    }

    /** See {@link #isGreaterThan(IntExpr)}. */
    public Goal isGreaterThan(Term<Integer> other) {
        return isGreaterThan(Ints.of(other));
    }

    /** See {@link #isGreaterThan(IntExpr)}. */
    public Goal isGreaterThan(long other) {
        return isGreaterThan(Ints.of(other));
    }

    /** This lies between two bounds, both included. */
    public Goal isBetween(long least, long greatest) {
        return IntProgram.confine(
                this,
                Domain.all().within(Numeral.of(least), Numeral.of(greatest)),
                () -> Sentence.of(shown(), " in ", least, "..", greatest));
    }

    /** This is one of the values. Unlike a disjunction, it makes no choice. */
    public Goal isOneOf(long... values) {
        long[] own = values.clone();
        return IntProgram.confine(
                this,
                Domain.ofValues(LongStream.of(own).mapToObj(Numeral::of).toList()),
                () -> Sentence.of(shown(), " in ", Arrays.toString(own)));
    }

    private Supplier<Term<?>> shownWith(String comparison, IntExpr other) {
        return () -> Sentence.of(shown(), comparison, other.shown());
    }

    /** As people read it. */
    Term<?> shown() {
        return shown(DEEPEST_SHOWN);
    }

    private Term<?> shown(int depth) {
        if (operator == Operator.TERM) {
            return term;
        } else if (depth == 0) {
            return Sentence.of("...");
        }
        Term<?> left = operands.get(0).shown(depth - 1);
        Term<?> right = operands.get(1).shown(depth - 1);
        return Sentence.of(
                operands.get(0).operator.binding < operator.binding ? Sentence.of("(", left, ")") : left,
                operator.sign,
                operands.get(1).operator.binding <= operator.binding ? Sentence.of("(", right, ")") : right);
    }
}
