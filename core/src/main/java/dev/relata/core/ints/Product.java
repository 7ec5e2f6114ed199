package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.Residual;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Store;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code x * y = z}. Becomes linear once a factor is fixed, and prunes bounds until then. */
public final class Product extends IntPropagator {
    /** Repeated squaring of a creeping bound would fill the memory; a bound this long is not passed on again. */
    private static final int LONGEST_CREEPING_BOUND = 2048;

    /** Nor is one this long ever passed on, since each settling could square it a few times more. */
    private static final int LONGEST_BOUND = 1 << 15;

    /** Bounds that have moved this often in one settling may be chasing the roots of a polynomial. */
    private static final int RUNS_BEFORE_ROOTS = 6;

    /** Integers of one sign, as magnitudes from {@code least}, which is positive, to {@code greatest}. */
    private record Side(
            int sign, Numeral<?> least, @Nullable Numeral<?> greatest) {}

    private Product(Store store, Term<?>[] terms) {
        super(store, terms, true);
    }

    /** Posts the constraint; false if it is seen to fail. */
    public static boolean post(Store store, Term<?> x, Term<?> y, Term<?> z) {
        return new Product(store, new Term<?>[] {x, y, z}).post(store);
    }

    @Override
    boolean prune(Store store) {
        Term<?> x = Cell.deref(terms[0]);
        Term<?> y = Cell.deref(terms[1]);
        Term<?> z = Cell.deref(terms[2]);
        if (x instanceof Numeral || y instanceof Numeral) {
            Numeral<?> factor = (Numeral<?>) (x instanceof Numeral ? x : y);
            return retire(store)
                    && new Sum(store).add(factor, factor == x ? y : x).minus(z).require(Sum.Comparison.ZERO);
        }
        if (runs(store) == RUNS_BEFORE_ROOTS) {
            // That may bind a term, so the rest is left to the next run.
            store.schedule(this);
            return tighten(store);
        }
        Domain xs = Domain.of(x);
        Domain ys = Domain.of(y);
        Domain zs = Domain.of(z);
        Hull forX = new Hull();
        Hull forY = new Hull();
        Hull forZ = new Hull();
        if (zs.contains(Arithmetic.ZERO) && (xs.contains(Arithmetic.ZERO) || ys.contains(Arithmetic.ZERO))) {
            forZ.add(Arithmetic.ZERO, Arithmetic.ZERO);
            forX.addZeroCase(xs, x != y && ys.contains(Arithmetic.ZERO));
            forY.addZeroCase(ys, x != y && xs.contains(Arithmetic.ZERO));
        }
        for (Side a : sides(xs)) {
            for (Side b : x == y ? List.of(a) : sides(ys)) {
                Side c = side(zs, a.sign * b.sign);
                c = c == null
                        ? null
                        : meet(
                                c,
                                Arithmetic.multiply(a.least, b.least, store.meter()),
                                times(store, a.greatest, b.greatest));
                Side newA = c == null ? null : x == y ? root(store, a, c) : factor(a, c, b);
                Side newB = c == null || newA == null ? null : x == y ? newA : factor(b, c, newA);
                if (c != null && newA != null && newB != null) {
                    forX.add(newA);
                    forY.add(newB);
                    forZ.add(c);
                }
            }
        }
        return impose(store, x, forX) && impose(store, y, forY) && impose(store, z, forZ);
    }

    /** A polynomial's innermost product has factors that are linear in its unknown, so either can stand for that. */
    @Override
    protected boolean tighten(Store store) {
        return !(Cell.deref(terms[0]) instanceof Cell factor)
                || Domain.of(factor).size() <= Values.FEW
                || Roots.narrow(store, factor);
    }

    private boolean impose(Store store, Term<?> term, Hull hull) {
        return hull.isInhabited
                && Domain.narrow(store, term, tame(store, hull.low), tame(store, hull.high))
                && (hull.hasZero || Domain.remove(store, term, Arithmetic.ZERO));
    }

    private @Nullable Numeral<?> tame(Store store, @Nullable Numeral<?> bound) {
        boolean isRunaway = bound != null
                && !bound.fitsLong()
                && bound.bigValue().bitLength() > (runs(store) > 4 ? LONGEST_CREEPING_BOUND : LONGEST_BOUND);
        return isRunaway ? null : bound;
    }

    private static List<Side> sides(Domain domain) {
        List<Side> sides = new ArrayList<>(2);
        for (int sign = -1; sign <= 1; sign += 2) {
            Side side = side(domain, sign);
            if (side != null) {
                sides.add(side);
            }
        }
        return sides;
    }

    private static @Nullable Side side(Domain domain, int sign) {
        Domain part = sign > 0 ? domain.within(Arithmetic.ONE, null) : domain.within(null, Arithmetic.MINUS_ONE);
        if (part == null) {
            return null;
        }
        Numeral<?> far = sign > 0 ? part.max() : part.min();
        Numeral<?> near = requireNonNull(sign > 0 ? part.min() : part.max());
        return new Side(sign, Arithmetic.abs(near), far == null ? null : Arithmetic.abs(far));
    }

    private static @Nullable Side meet(Side side, Numeral<?> least, @Nullable Numeral<?> greatest) {
        Numeral<?> low = Arithmetic.max(side.least, least);
        Numeral<?> high = side.greatest == null || greatest == null
                ? (greatest == null ? side.greatest : greatest)
                : Arithmetic.min(side.greatest, greatest);
        return high != null && low.compareTo(high) > 0 ? null : new Side(side.sign, low, high);
    }

    private static @Nullable Numeral<?> times(Store store, @Nullable Numeral<?> a, @Nullable Numeral<?> b) {
        return a == null || b == null ? null : Arithmetic.multiply(a, b, store.meter());
    }

    private static @Nullable Side factor(Side side, Side product, Side other) {
        return meet(
                side,
                other.greatest == null ? Arithmetic.ONE : Arithmetic.ceilingQuotient(product.least, other.greatest),
                product.greatest == null ? null : Arithmetic.quotient(product.greatest, other.least));
    }

    private static @Nullable Side root(Store store, Side side, Side square) {
        BigInteger least = squareRoot(store, square.least.bigValue().subtract(BigInteger.ONE))
                .add(BigInteger.ONE);
        return meet(
                side,
                Numeral.of(least),
                square.greatest == null ? null : Numeral.of(squareRoot(store, square.greatest.bigValue())));
    }

    /** Newton's method from the root of the upper half. The JDK's takes minutes on long numbers, and cannot be stopped. */
    private static BigInteger squareRoot(Store store, BigInteger square) {
        if (square.bitLength() < Long.SIZE) {
            return square.sqrt();
        }
        int shift = square.bitLength() / 4;
        BigInteger root = squareRoot(store, square.shiftRight(2 * shift))
                .add(BigInteger.ONE)
                .shiftLeft(shift);
        while (Arithmetic.multiply(root, root, store.meter()).compareTo(square) > 0) {
            root = root.add(square.divide(root)).shiftRight(1);
        }
        return root;
    }

    @Override
    public Residual residual() {
        return new Residual("product", Cell.resolveAll(terms));
    }

    /** The least interval around the values that some case allows. */
    private static final class Hull {
        boolean isInhabited;
        boolean hasZero;

        @Nullable
        Numeral<?> low;

        @Nullable
        Numeral<?> high;

        void add(@Nullable Numeral<?> from, @Nullable Numeral<?> to) {
            low = !isInhabited ? from : low == null || from == null ? null : Arithmetic.min(low, from);
            high = !isInhabited ? to : high == null || to == null ? null : Arithmetic.max(high, to);
            hasZero |= (from == null || from.signum() <= 0) && (to == null || to.signum() >= 0);
            isInhabited = true;
        }

        void add(Side side) {
            if (side.sign > 0) {
                add(side.least, side.greatest);
            } else {
                add(side.greatest == null ? null : Arithmetic.negate(side.greatest), Arithmetic.negate(side.least));
            }
        }

        /** The product is zero: this factor is anything if the other can be zero, and zero otherwise. */
        void addZeroCase(Domain own, boolean otherCanBeZero) {
            add(otherCanBeZero ? own.min() : Arithmetic.ZERO, otherCanBeZero ? own.max() : Arithmetic.ZERO);
        }
    }
}
