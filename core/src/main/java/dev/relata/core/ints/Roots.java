package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Solves the polynomial conditions on one variable exactly. Bounds alone cannot: they do not see that {@code x * x}
 * outgrows {@code 5 * x}.
 *
 * <p>Sums and products that follow from the variable are written as polynomials in it, and all other variables are
 * eliminated from the linear constraints. Each constraint that is left is a condition on that variable alone.
 */
final class Roots {
    // Repeated squaring makes polynomials too large to write out. Such a product counts as another variable.
    private static final int HIGHEST_DEGREE = 128;
    private static final int LONGEST_COEFFICIENT = 1 << 16;

    private static final int MOST_GAPS = 4;

    private record Condition(Polynomial polynomial, Sum.Comparison comparison) {}

    private final Store store;
    private final Map<Cell, Polynomial> known = new LinkedHashMap<>();
    private final Deque<Cell> unvisited = new ArrayDeque<>();
    private final List<Condition> conditions = new ArrayList<>();

    /** The linear constraints that were met, and still have a variable that is no polynomial. */
    private final Set<Linear> mixed = new LinkedHashSet<>();

    private final Set<Watcher> used = new LinkedHashSet<>();
    private boolean isCurved;

    private Roots(Store store) {
        this.store = store;
    }

    /** Takes from a variable the values that some polynomial in it rules out; false if none is left. */
    static boolean narrow(Store store, Cell variable) {
        Roots roots = new Roots(store);
        roots.define(variable, Polynomial.UNKNOWN);
        roots.spread();
        if (!roots.isCurved) {
            return true;
        }
        roots.addDomains();
        Domain left = roots.addProjections() ? roots.solve() : null;
        return left != null && left.impose(store, variable);
    }

    private void define(Cell cell, Polynomial polynomial) {
        known.put(cell, polynomial);
        unvisited.add(cell);
        isCurved |= polynomial.degree() > 1;
    }

    private @Nullable Polynomial polynomialOf(Term<?> term) {
        Term<?> value = Cell.deref(term);
        return value instanceof Numeral<?> number ? Polynomial.constant(number.bigValue()) : known.get(value);
    }

    private void spread() {
        while (!unvisited.isEmpty()) {
            for (Watcher watcher : unvisited.remove().attributes().watchers()) {
                store.meter().step();
                if (watcher instanceof IntPropagator constraint && constraint.isLive() && !used.contains(constraint)) {
                    if (constraint instanceof Product product) {
                        follow(product);
                    } else if (constraint instanceof Linear linear) {
                        follow(linear);
                    }
                }
            }
        }
    }

    private void follow(Product product) {
        Polynomial left = polynomialOf(product.terms[0]);
        Polynomial right = polynomialOf(product.terms[1]);
        if (left == null
                || right == null
                || left.degree() + right.degree() > HIGHEST_DEGREE
                || left.bitLength() + right.bitLength() > LONGEST_COEFFICIENT) {
            return;
        }
        used.add(product);
        store.meter().charge((long) left.degree() * right.degree());
        Polynomial result = polynomialOf(product.terms[2]);
        if (result != null) {
            isCurved = true;
            conditions.add(new Condition(left.times(right).minus(result), Sum.Comparison.ZERO));
        } else if (Cell.deref(product.terms[2]) instanceof Cell cell) {
            define(cell, left.times(right));
        }
    }

    private void follow(Linear linear) {
        store.meter().charge(linear.terms.length);
        Polynomial sum = Polynomial.constant(linear.constant.bigValue());
        List<Integer> open = new ArrayList<>();
        for (int i = 0; i < linear.terms.length; i++) {
            Polynomial part = polynomialOf(linear.terms[i]);
            if (part == null) {
                open.add(i);
            } else {
                sum = sum.plus(linear.factors[i].bigValue(), part);
            }
        }
        if (open.isEmpty()) {
            conditions.add(new Condition(sum, linear.comparison));
        } else if (linear.comparison == Sum.Comparison.NOT_ZERO) {
            return;
        } else if (open.size() == 1
                && linear.comparison == Sum.Comparison.ZERO
                && Cell.deref(linear.terms[open.get(0)]) instanceof Cell cell) {
            define(cell, sum.dividedBy(linear.factors[open.get(0)].bigValue().negate()));
        } else {
            mixed.add(linear);
            return;
        }
        mixed.remove(linear);
        used.add(linear);
    }

    /** Each polynomial lies within its variable's bounds, and outside the gaps between them. */
    private void addDomains() {
        for (Map.Entry<Cell, Polynomial> entry : known.entrySet()) {
            Domain domain = Domain.of(entry.getKey());
            Polynomial polynomial = entry.getValue();
            List<@Nullable Numeral<?>> ends = domain.ends();
            Numeral<?> min = domain.min();
            Numeral<?> max = domain.max();
            if (min != null) {
                addOrder(Polynomial.constant(min.bigValue()), polynomial);
            }
            if (max != null) {
                addOrder(polynomial, Polynomial.constant(max.bigValue()));
            }
            // The variable itself keeps its gaps anyway.
            for (int i = 1; polynomial != Polynomial.UNKNOWN && i + 1 < ends.size() && i < 2 * MOST_GAPS; i += 2) {
                Polynomial pastStart = polynomial.minus(
                        Polynomial.constant(requireNonNull(ends.get(i)).bigValue()));
                Polynomial toEnd = Polynomial.constant(
                                requireNonNull(ends.get(i + 1)).bigValue())
                        .minus(polynomial);
                conditions.add(new Condition(pastStart.times(toEnd), Sum.Comparison.AT_MOST_ZERO));
            }
        }
    }

    private void addOrder(Polynomial smaller, Polynomial larger) {
        conditions.add(new Condition(smaller.minus(larger), Sum.Comparison.AT_MOST_ZERO));
    }

    /** Adds what the mixed constraints say of the polynomials alone; false if they contradict each other. */
    private boolean addProjections() {
        return mixed.isEmpty()
                || Elimination.project(store, mixed, known.keySet(), (factors, constant, comparison) -> {
                    Polynomial sum = Polynomial.constant(constant);
                    for (Map.Entry<Cell, BigInteger> term : factors.entrySet()) {
                        sum = sum.plus(term.getValue(), requireNonNull(known.get(term.getKey())));
                    }
                    conditions.add(new Condition(sum, comparison));
                });
    }

    private @Nullable Domain solve() {
        Domain left = Domain.all();
        for (int i = 0; i < conditions.size() && left != null; i++) {
            Domain allowed = conditions.get(i).polynomial.solve(conditions.get(i).comparison, store.meter());
            left = allowed == null ? null : left.intersect(allowed);
        }
        return left;
    }
}
