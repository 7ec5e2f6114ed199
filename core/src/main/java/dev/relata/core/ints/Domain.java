package dev.relata.core.ints;

import static java.util.Objects.requireNonNull;

import dev.relata.core.search.Residual;
import dev.relata.core.store.AtomKind;
import dev.relata.core.store.Cell;
import dev.relata.core.store.Restriction;
import dev.relata.core.store.Store;
import dev.relata.core.store.Watcher;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** A set of integers that is not empty. A bound that is null is infinite, and so is a result that is null empty. */
public abstract sealed class Domain implements Restriction permits BitDomain, RangeDomain {
    /** All integers. */
    public static Domain all() {
        return RangeDomain.ALL;
    }

    /** Gives the Java type to the value that a variable with this domain gets. */
    final Numeral<?> model;

    Domain(Numeral<?> model) {
        this.model = model;
    }

    /** The domain of a dereferenced term that is an integer, or a variable that has been made one. */
    public static Domain of(Term<?> term) {
        if (term instanceof Cell cell) {
            return cell.attributes().restriction() instanceof Domain domain ? domain : all();
        }
        Numeral<?> value = (Numeral<?>) term;
        return requireNonNull(all().within(value, value));
    }

    public abstract @Nullable Numeral<?> min();

    public abstract @Nullable Numeral<?> max();

    /** The number of members, or {@code Long.MAX_VALUE} if there are that many or more. */
    @Override
    public abstract long size();

    public abstract boolean contains(Numeral<?> value);

    /** The members between two bounds; this same object if that is all of them. */
    public abstract @Nullable Domain within(@Nullable Numeral<?> low, @Nullable Numeral<?> high);

    /** The members but one; this same object if it is not among them. */
    public abstract @Nullable Domain without(Numeral<?> value);

    /** The ends of the maximal intervals, in ascending order. */
    abstract List<@Nullable Numeral<?>> ends();

    /** The same set, whose values come back with the Java type of {@code other}. */
    public abstract Domain typedLike(Numeral<?> other);

    /** Whether it has both bounds. */
    public final boolean isFinite() {
        return min() != null && max() != null;
    }

    /** Whether it has a bound, other than the one that all natural numbers have. */
    public final boolean isBounding() {
        Numeral<?> least = min();
        return max() != null || (least != null && least.signum() != 0);
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return this == other || (other instanceof Domain that && ends().equals(that.ends()));
    }

    @Override
    public final int hashCode() {
        return ends().hashCode();
    }

    /** The common members; this same object if that is all of them. */
    public @Nullable Domain intersect(Domain other) {
        List<@Nullable Numeral<?>> theirs = other.ends();
        if (theirs.size() == 2) {
            return within(theirs.get(0), theirs.get(1));
        }
        List<@Nullable Numeral<?>> common = new ArrayList<>();
        for (int i = 0; i < theirs.size(); i += 2) {
            Domain piece = within(theirs.get(i), theirs.get(i + 1));
            common.addAll(piece == null ? List.of() : piece.ends());
        }
        return common.equals(ends()) ? this : RangeDomain.of(common, model);
    }

    /** The set of these values, or null if there are none. */
    public static @Nullable Domain ofValues(Collection<? extends Numeral<?>> values) {
        List<@Nullable Numeral<?>> ends = new ArrayList<>();
        Numeral<?> previous = null;
        for (Numeral<?> value : new TreeSet<Numeral<?>>(values)) {
            if (previous != null && Arithmetic.add(previous, Arithmetic.ONE).equals(value)) {
                ends.set(ends.size() - 1, value);
            } else {
                ends.add(value);
                ends.add(value);
            }
            previous = value;
        }
        return RangeDomain.of(ends, Arithmetic.ZERO);
    }

    @Override
    public final boolean impose(Store store, Term<?> term) {
        if (!(term instanceof Cell cell)) {
            return admits(term);
        }
        Restriction known = cell.attributes().restriction();
        if (known instanceof Domain old) {
            if (this instanceof RangeDomain ranges && ranges.isAll()) {
                return true;
            }
            return update(store, cell, old, old.intersect(this));
        } else if (known != null && known.kind() != AtomKind.NUMBER) {
            return false;
        }
        List<Watcher> earlier = cell.attributes().watchers();
        boolean consistent = update(store, cell, null, this);
        for (int i = 0; i < earlier.size() && consistent; i++) {
            consistent = !(Cell.deref(cell) instanceof Cell) || earlier.get(i).informRestriction(store, cell);
        }
        return consistent;
    }

    static boolean update(Store store, Cell cell, @Nullable Domain old, @Nullable Domain narrower) {
        if (narrower == null) {
            return false;
        } else if (narrower == old) {
            return true;
        } else if (narrower.size() == 1) {
            store.bind(cell, requireNonNull(narrower.min()).typedLike(narrower.model));
        } else {
            store.restrict(cell, narrower);
        }
        return true;
    }

    /** A variable that an integer one was just bound to may not have been made an integer yet, and may never be one. */
    private static boolean shrink(Store store, Cell cell, Domain old, @Nullable Domain narrower) {
        return cell.attributes().restriction() == old
                ? update(store, cell, old, narrower)
                : narrower != null && narrower.impose(store, cell);
    }

    /** Confines a term that has been made an integer to an interval. */
    public static boolean narrow(Store store, Term<?> term, @Nullable Numeral<?> low, @Nullable Numeral<?> high) {
        Term<?> value = Cell.deref(term);
        if (value instanceof Cell cell) {
            Domain old = of(cell);
            return shrink(store, cell, old, old.within(low, high));
        }
        return value instanceof Numeral<?> numeral
                && (low == null || low.compareTo(numeral) <= 0)
                && (high == null || high.compareTo(numeral) >= 0);
    }

    /** Takes one value from those that a term, which has been made an integer, can have. */
    public static boolean remove(Store store, Term<?> term, Numeral<?> excluded) {
        Term<?> value = Cell.deref(term);
        if (value instanceof Cell cell) {
            Domain old = of(cell);
            return shrink(store, cell, old, old.without(excluded));
        }
        return !value.equals(excluded);
    }

    /** Takes the values strictly between two numbers from those that a variable can have. */
    static boolean removeBetween(Store store, Cell cell, Numeral<?> low, Numeral<?> high) {
        Domain outside = requireNonNull(RangeDomain.of(Arrays.asList(null, low, high, null), Arithmetic.ZERO));
        return outside.impose(store, cell);
    }

    @Override
    public final boolean avoid(Store store, Cell cell, @Nullable Term<?> value) {
        if (value instanceof Numeral<?> numeral) {
            return remove(store, cell, numeral);
        } else if (value == null || value instanceof Cell) {
            Scarce.post(store, cell);
        }
        return true;
    }

    @Override
    public final boolean admits(Term<?> value) {
        return value instanceof Numeral<?> numeral && contains(numeral);
    }

    /** The member nearest to zero. */
    @Override
    public final Numeral<?> sample() {
        Domain above = within(Arithmetic.ZERO, null);
        Domain below = within(null, Arithmetic.MINUS_ONE);
        Numeral<?> up = above == null ? null : above.min();
        Numeral<?> down = below == null ? null : below.max();
        boolean goesUp = down == null || (up != null && up.compareTo(Arithmetic.negate(down)) <= 0);
        return requireNonNull(goesUp ? up : down).typedLike(model);
    }

    @Override
    public final boolean hasSample() {
        return true;
    }

    @Override
    public final AtomKind kind() {
        return AtomKind.NUMBER;
    }

    @Override
    public final Residual describe(Term<?> variable) {
        List<Term<?>> arguments = new ArrayList<>(List.of(variable));
        List<@Nullable Numeral<?>> ends = ends();
        for (int i = 0; i < ends.size(); i += 2) {
            String low = Objects.toString(ends.get(i), "");
            String high = Objects.toString(ends.get(i + 1), "");
            arguments.add(Terms.symbol(low.equals(high) && !low.isEmpty() ? low : low + ".." + high));
        }
        return new Residual("in", arguments);
    }
}
