package dev.relata.adt.run.narrow;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Intrinsic;
import dev.relata.adt.theory.Natives;
import dev.relata.core.ints.Arithmetic;
import dev.relata.core.ints.Domain;
import dev.relata.core.ints.Sum;
import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Disequality;
import dev.relata.core.store.Propagator;
import dev.relata.core.store.Store;
import dev.relata.core.term.Compound;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A comparison and its outcome. If the operands decide it, it binds the outcome; if the outcome is known, it becomes a
 * constraint on the operands. It is never split itself: a call that needs the outcome splits that.
 */
final class Comparing extends Propagator {
    private final Intrinsic kind;
    final Term<?> left;
    final Term<?> right;
    private final Term<?> outcome;
    private final Cell isRegistered;

    Comparing(Store store, Intrinsic kind, Term<?> left, Term<?> right, Term<?> outcome) {
        super(store, true);
        this.kind = kind;
        this.left = left;
        this.right = right;
        this.outcome = outcome;
        this.isRegistered = store.newCell();
    }

    /** Posts that a comparison of two sums has this truth. */
    static boolean require(Intrinsic kind, Sum left, Sum right, boolean truth) {
        if (kind == Intrinsic.EQUAL) {
            return left.add(Arithmetic.MINUS_ONE, right).require(truth ? Sum.Comparison.ZERO : Sum.Comparison.NOT_ZERO);
        }
        boolean leftIsSmaller = (kind != Intrinsic.GREATER && kind != Intrinsic.ATLEAST) == truth;
        boolean isStrict = (kind != Intrinsic.ATMOST && kind != Intrinsic.ATLEAST) == truth;
        Sum difference = leftIsSmaller ? left.add(Arithmetic.MINUS_ONE, right) : right.add(Arithmetic.MINUS_ONE, left);
        return difference.plus(isStrict ? Arithmetic.ONE : Arithmetic.ZERO).require(Sum.Comparison.AT_MOST_ZERO);
    }

    private static boolean isInteger(Term<?> term) {
        return term instanceof Numeral
                || (term instanceof Cell cell && cell.attributes().restriction() instanceof Domain);
    }

    @Override
    protected boolean propagate(Store store) {
        Term<?> a = Cell.deref(left);
        Term<?> b = Cell.deref(right);
        Term<?> truth = Cell.deref(outcome);
        boolean holds = truth.equals(Natives.TRUE);
        if (a == b || (a.isGround() && b.isGround())) {
            return conclude(
                    store,
                    a == b
                            ? requireNonNull(kind.apply(Arithmetic.ZERO, Arithmetic.ZERO))
                            : requireNonNull(kind.apply(a, b)));
        } else if (kind == Intrinsic.EQUAL && holds) {
            return retire(store) && store.unify(a, b);
        } else if (isInteger(a) || isInteger(b)) {
            return truth instanceof Cell
                    ? compareDomains(store, a, b)
                    : retire(store) && require(kind, new Sum(store).plus(a), new Sum(store).plus(b), holds);
        } else if (kind == Intrinsic.EQUAL && !(truth instanceof Cell)) {
            return retire(store) && Disequality.post(store, a, b);
        }
        return kind == Intrinsic.EQUAL ? compareShapes(store, a, b) : order(store, a, b);
    }

    private boolean conclude(Store store, Term<?> truth) {
        return retire(store) && store.unify(outcome, truth);
    }

    private boolean compareDomains(Store store, Term<?> a, Term<?> b) {
        Domain first = Domain.of(a);
        Domain second = Domain.of(b);
        if (kind == Intrinsic.EQUAL) {
            return first.intersect(second) == null ? conclude(store, Natives.FALSE) : await(store, a, b);
        }
        // An order is monotone in the difference, so it is decided if one extreme difference has the unlikely outcome.
        boolean ascends = kind != Intrinsic.GREATER && kind != Intrinsic.ATLEAST;
        Term<?> atLargest = at(first.max(), second.min());
        Term<?> atSmallest = at(first.min(), second.max());
        if (atLargest == Natives.truth(ascends) || atSmallest == Natives.truth(!ascends)) {
            return conclude(store, Natives.truth(ascends == (atLargest == Natives.truth(ascends))));
        }
        return await(store, a, b);
    }

    private @Nullable Term<?> at(@Nullable Numeral<?> a, @Nullable Numeral<?> b) {
        return a == null || b == null ? null : kind.apply(a, b);
    }

    private boolean compareShapes(Store store, Term<?> a, Term<?> b) {
        Term<?>[] unifier = store.unifier(a, b);
        return (unifier == null || unifier.length == 0)
                ? conclude(store, Natives.truth(unifier != null))
                : await(store, unifier[0], unifier[1]);
    }

    /** Decides the standard order at the first difference, or waits for the first unknown before it. */
    private boolean order(Store store, Term<?> first, Term<?> second) {
        Deque<Term<?>> pairs = new ArrayDeque<>(List.of(first, second));
        while (!pairs.isEmpty()) {
            Term<?> a = Cell.deref(pairs.pop());
            Term<?> b = Cell.deref(pairs.pop());
            if (a == b) {
                continue;
            }
            if (a instanceof Cell || b instanceof Cell) {
                return await(store, a, b);
            } else if (a instanceof Compound<?> x && b instanceof Compound<?> y && x.functor() == y.functor()) {
                for (int i = x.arity() - 1; i >= 0; i--) {
                    pairs.push(y.argument(i));
                    pairs.push(x.argument(i));
                }
            } else if (!a.equals(b)) {
                return conclude(store, Natives.precedes(a, b));
            }
        }
        return conclude(store, Natives.FALSE);
    }

    private boolean await(Store store, Term<?> a, Term<?> b) {
        for (Term<?> term : List.of(a, b, Cell.deref(outcome))) {
            if (term instanceof Cell cell && !cell.attributes().isWatchedBy(this)) {
                store.watch(cell, this);
            }
        }
        if (isRegistered.content() == null) {
            store.set(isRegistered, true);
            store.register(this);
        }
        return true;
    }

    @Override
    public Residual residual() {
        return new Residual(
                kind.name().toLowerCase(Locale.ROOT), Cell.resolveAll(new Term<?>[] {left, right, outcome}));
    }
}
