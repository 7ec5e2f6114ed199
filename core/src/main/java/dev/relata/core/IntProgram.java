package dev.relata.core;

import dev.relata.core.goal.Goal;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Sum;
import dev.relata.core.machine.Action;
import dev.relata.core.machine.Form;
import dev.relata.core.machine.Machine;
import dev.relata.core.machine.ShownAction;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Integer expressions in postfix order, over the arguments of the goal that posts constraints on them. */
final class IntProgram {
    private final List<IntExpr.Operator> operators = new ArrayList<>();
    private final List<Term<?>> terms = new ArrayList<>();
    /** The class of each term. */
    private final List<IntegerClass> types = new ArrayList<>();

    private IntProgram(List<IntExpr> expressions) {
        Deque<IntExpr> unvisited = new ArrayDeque<>();
        expressions.forEach(unvisited::push);
        while (!unvisited.isEmpty()) {
            IntExpr expression = unvisited.pop();
            operators.add(expression.operator);
            if (expression.operator == IntExpr.Operator.TERM) {
                terms.add(expression.term);
                types.add(expression.integers);
            }
            expression.operands.forEach(unvisited::push);
        }
        Collections.reverse(operators);
        Collections.reverse(terms);
        Collections.reverse(types);
    }

    /** The goal that evaluates the expressions to sums, and posts a constraint on those. */
    static Goal goal(List<IntExpr> expressions, BiPredicate<Store, List<Sum>> constraint, Supplier<Term<?>> shown) {
        IntProgram program = new IntProgram(expressions);
        Action action = (machine, arguments) -> {
            List<Sum> sums = program.run(machine.store, arguments);
            return sums != null && constraint.test(machine.store, sums);
        };
        return new Form.Primitive(new ShownAction(action, shown), List.copyOf(program.terms));
    }

    static Goal compare(IntExpr difference, Sum.Comparison comparison, Supplier<Term<?>> shown) {
        IntProgram program = new IntProgram(List.of(difference));
        return new Form.Primitive(
                new ShownAction(program.new Comparing(comparison), shown), List.copyOf(program.terms));
    }

    /** The one expression compares so with zero. */
    private final class Comparing implements Action.OnLongs {
        private final Sum.Comparison comparison;

        Comparing(Sum.Comparison comparison) {
            this.comparison = comparison;
        }

        @Override
        public boolean apply(Machine machine, Term<?>[] arguments) {
            List<Sum> sums = run(machine.store, arguments);
            return sums != null && sums.get(0).require(comparison);
        }

        @Override
        public boolean holds(long[] arguments) {
            long value = valueAt(arguments);
            return comparison == Sum.Comparison.AT_MOST_ZERO
                    ? value <= 0
                    : (value == 0) == (comparison == Sum.Comparison.ZERO);
        }

        @Override
        public long solve(long[] arguments, int unknown) {
            arguments[unknown] = 0;
            long rest = valueAt(arguments);
            arguments[unknown] = 1;
            return valueAt(arguments) > rest ? Math.negateExact(rest) : rest;
        }

        /** An equation can be solved for a term that is only added and subtracted. */
        @Override
        public boolean solves(int argument) {
            int height = 0;
            int next = 0;
            int place = Integer.MIN_VALUE;
            for (IntExpr.Operator operator : operators) {
                if (operator == IntExpr.Operator.TERM) {
                    place = next++ == argument ? height : place;
                    height++;
                } else if (place >= --height - 1) {
                    if (operator != IntExpr.Operator.PLUS && operator != IntExpr.Operator.MINUS) {
                        return false;
                    }
                    place = height - 1;
                }
            }
            return comparison == Sum.Comparison.ZERO;
        }
    }

    /** Throws on overflow, and on a division that has no result. */
    private long valueAt(long[] arguments) {
        long[] stack = new long[arguments.length];
        int height = 0;
        int next = 0;
        for (IntExpr.Operator operator : operators) {
            long right = operator == IntExpr.Operator.TERM ? 0 : stack[--height];
            long left = operator == IntExpr.Operator.TERM ? arguments[next++] : stack[--height];
            stack[height++] = switch (operator) {
                case TERM -> left;
                case PLUS -> Math.addExact(left, right);
                case MINUS -> Math.subtractExact(left, right);
                case TIMES -> Math.multiplyExact(left, right);
                case QUOTIENT -> right == -1 ? Math.negateExact(left) : left / right;
                case REMAINDER -> left % right;
            };
        }
        return stack[0];
    }

    static Goal confine(IntExpr expression, @Nullable Domain domain, Supplier<Term<?>> shown) {
        return goal(
                List.of(expression),
                (store, sums) -> {
                    Term<?> term = sums.get(0).toTerm();
                    return term != null && domain != null && domain.impose(store, Cell.deref(term));
                },
                shown);
    }

    private @Nullable List<Sum> run(Store store, Term<?>[] arguments) {
        List<Sum> stack = new ArrayList<>();
        int next = 0;
        for (IntExpr.Operator operator : operators) {
            Sum result;
            if (operator == IntExpr.Operator.TERM) {
                Term<?> term = Cell.deref(arguments[next]);
                IntegerClass integers = types.get(next++);
                result = integers.impose(store, integers.all, term) ? new Sum(store).plus(term) : null;
            } else {
                Sum right = stack.remove(stack.size() - 1);
                result = apply(operator, stack.remove(stack.size() - 1), right);
            }
            if (result == null) {
                return null;
            }
            stack.add(result);
        }
        return stack;
    }

    private static @Nullable Sum apply(IntExpr.Operator operator, Sum left, Sum right) {
        return switch (operator) {
            case PLUS -> left.add(Arithmetic.ONE, right);
            case MINUS -> left.add(Arithmetic.MINUS_ONE, right);
            case TIMES -> left.times(right);
            default -> left.dividedBy(right, operator == IntExpr.Operator.REMAINDER);
        };
    }
}
