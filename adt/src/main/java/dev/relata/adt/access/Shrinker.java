package dev.relata.adt.access;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Lazy;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.ValueParts;
import dev.relata.adt.theory.ValueParts.Part;
import dev.relata.core.budget.Halt;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a list of values simpler, by their sorts alone. Which candidates still meet a premise is for the caller to test, so
 * besides changes in one place it offers those that tend to keep a premise true: the same change in related places, numbers
 * renumbered in their order, and a cut together with a small change that may make up for it.
 *
 * <p>Each candidate has a smaller {@link Weight}, so shrinking ends. It belongs to one thread.
 */
public final class Shrinker {
    /** With more parts than this, the moves that try pairs of places are left out. */
    private static final int MOST_PARTS_IN_PAIRS = 200;

    private final List<Instance> sorts;
    private final Mender mender;
    private final ValueParts.Refinement refinement;
    private final Simplifications simplifications = new Simplifications();

    /** The cheap and bold ones first. */
    private final List<Move> moves = List.of(
            this::renumbered,
            this::changed,
            this::changedAlike,
            this::changedAndMended,
            this::swapped,
            this::cutAndNudged,
            this::refound);

    /** Finds what must change along with a part that was cut. */
    @FunctionalInterface
    public interface Mender {
        /** One that finds nothing. */
        Mender NONE = partial -> null;

        /** The values with their unknowns filled in so that they are of interest, or null if a short search finds none. */
        @Nullable
        List<Term<?>> fill(List<Term<?>> partial);
    }

    @FunctionalInterface
    private interface Move {
        /** The candidates that it makes at a part, not all of which need be simpler. */
        Stream<List<Term<?>>> at(ValueParts parts, int number);
    }

    /**
     * How far values are from the simplest. Weights are compared by their components in turn.
     *
     * @param parts how many generators and numbers they have
     * @param magnitude the sum of the numbers' {@linkplain Simplifications#rankOf ranks}
     * @param ranks that of each part, in prefix order
     */
    public record Weight(int parts, BigInteger magnitude, List<BigInteger> ranks) implements Comparable<Weight> {
        private static Weight of(ValueParts parts) {
            BigInteger magnitude = BigInteger.ZERO;
            List<BigInteger> ranks = new ArrayList<>();
            for (int i = 0; i < parts.count(); i++) {
                ranks.add(Simplifications.rankOf(parts.get(i)));
                magnitude = parts.get(i).sort.isNumeric() ? magnitude.add(ranks.get(i)) : magnitude;
            }
            return new Weight(parts.count(), magnitude, ranks);
        }

        @Override
        public int compareTo(Weight other) {
            int order = parts == other.parts ? magnitude.compareTo(other.magnitude) : parts - other.parts;
            for (int i = 0; order == 0 && i < parts; i++) {
                order = ranks.get(i).compareTo(other.ranks.get(i));
            }
            return order;
        }
    }

    /** A shrinker for lists with a value of each of these sorts. */
    public Shrinker(List<Instance> sorts, Mender mender) {
        this(sorts, mender, ValueParts.Refinement.NONE);
    }

    /** The same, for sorts that leave some parts open. */
    public Shrinker(List<Instance> sorts, Mender mender, ValueParts.Refinement refinement) {
        this.refinement = refinement;
        this.sorts = sorts;
        this.mender = mender;
    }

    private ValueParts partsOf(List<Term<?>> values) {
        return new ValueParts(values, sorts, refinement);
    }

    /** The weight of some values. */
    public Weight weigh(List<Term<?>> values) {
        return Weight.of(partsOf(values));
    }

    /** The simpler candidates, each once, and the boldest first. They are made as they are asked for. */
    public Stream<List<Term<?>>> candidates(List<Term<?>> values) {
        ValueParts parts = partsOf(values);
        Weight weight = Weight.of(parts);
        return moves.stream()
                .flatMap(move -> IntStream.range(0, parts.count()).boxed().flatMap(number -> move.at(parts, number)))
                .distinct()
                .filter(candidate -> weigh(candidate).compareTo(weight) < 0);
    }

    /**
     * Goes from candidate to candidate that passes a test, until none does or the test or the mender throws a {@link Halt}.
     *
     * @return the last that passed, or else the start
     */
    public List<Term<?>> shrink(List<Term<?>> start, Predicate<List<Term<?>>> passes) {
        ValueParts best = partsOf(start);
        Set<List<Term<?>>> tried = new HashSet<>();
        try {
            for (int move = 0; move < moves.size(); ) {
                ValueParts before = best;
                for (int number = 0; number < best.count(); ) {
                    ValueParts known = best;
                    Lazy<Weight> weight = Lazy.of(() -> Weight.of(known));
                    Optional<List<Term<?>>> better = moves.get(move)
                            .at(known, number)
                            .filter(candidate -> !tried.contains(candidate)
                                    && weigh(candidate).compareTo(weight.get()) < 0
                                    && tried.add(candidate)
                                    && passes.test(candidate))
                            .findFirst();
                    best = better.isPresent() ? partsOf(better.get()) : known;
                    number += better.isPresent() ? 0 : 1;
                }
                move = best == before ? move + 1 : 0;
            }
        } catch (Halt spent) {
            // What it has reached so far stands.
        }
        return best.values();
    }

    /** Once, for all parts: the numbers become 0, 1, 2 and so on, or else one of the gaps between them closes a little. */
    private Stream<List<Term<?>>> renumbered(ValueParts parts, int number) {
        if (number > 0) {
            return Stream.empty();
        }
        Map<Integer, BigInteger> numbers = new HashMap<>();
        for (int i = 0; i < parts.count(); i++) {
            if (parts.get(i).value instanceof Numeral<?> numeral && Types.isNumeric(parts.get(i).sort.type)) {
                numbers.put(i, numeral.bigValue());
            }
        }
        List<BigInteger> ordered = List.copyOf(new TreeSet<>(numbers.values()));
        UnaryOperator<BigInteger> byRank = n -> BigInteger.valueOf(Collections.binarySearch(ordered, n));
        Stream<UnaryOperator<BigInteger>> lowerings = ordered.stream()
                .filter(least -> least.signum() > 0)
                .map(least -> n -> n.compareTo(least) < 0 ? n : n.subtract(BigInteger.ONE));
        return Stream.concat(Stream.of(byRank), lowerings).map(renumbering -> {
            Map<Integer, Term<?>> replacements = new HashMap<>();
            numbers.forEach((place, n) -> replacements.put(place, Numeral.of(renumbering.apply(n))));
            return parts.with(replacements);
        });
    }

    private Stream<List<Term<?>>> changed(ValueParts parts, int number) {
        return simplifications.of(parts, number).stream().map(value -> parts.with(Map.of(number, value)));
    }

    /** The same change wherever the same value stands, and then the like change in a counterpart. */
    private Stream<List<Term<?>>> changedAlike(ValueParts parts, int number) {
        List<Term<?>> own = simplifications.of(parts, number);
        List<Integer> equals = own.isEmpty()
                ? List.of()
                : IntStream.range(number, parts.count())
                        .filter(i -> parts.haveOneSort(i, number)
                                && parts.get(i).value.equals(parts.get(number).value))
                        .boxed()
                        .toList();
        Stream<List<Term<?>>> everywhere = own.stream()
                .filter(value -> equals.size() > 1)
                .map(value -> {
                    Map<Integer, Term<?>> replacements = new HashMap<>();
                    equals.forEach(place -> replacements.put(place, value));
                    return parts.with(replacements);
                });
        Stream<List<Term<?>>> inPairs = (own.isEmpty() ? List.<Integer>of() : parts.counterparts(number))
                .stream().filter(other -> other > number).flatMap(other -> {
                    List<Term<?>> theirs = simplifications.of(parts, other);
                    return IntStream.range(0, Math.min(own.size(), theirs.size()))
                            .mapToObj(i -> parts.with(Map.of(
                                    number, own.get(own.size() - 1 - i), other, theirs.get(theirs.size() - 1 - i))));
                });
        return Stream.concat(everywhere, inPairs);
    }

    /** Puts the simpler of two parts first, so that most starts lead to the same few results. */
    private Stream<List<Term<?>>> swapped(ValueParts parts, int number) {
        Part own = parts.get(number);
        return IntStream.range(number + own.size(), parts.count() > MOST_PARTS_IN_PAIRS ? 0 : parts.count())
                .filter(other -> parts.haveOneSort(number, other)
                        && Simplifications.rankOf(parts.get(other)).compareTo(Simplifications.rankOf(own)) < 0)
                .mapToObj(other -> parts.with(Map.of(number, parts.get(other).value, other, own.value)));
    }

    private Stream<List<Term<?>>> cuts(ValueParts parts, int number) {
        return parts.get(number).size() == 1 || parts.count() > MOST_PARTS_IN_PAIRS
                ? Stream.empty()
                : changed(parts, number);
    }

    /** After a cut, an index, an address or a colour is often one off. */
    private Stream<List<Term<?>>> cutAndNudged(ValueParts parts, int number) {
        return cuts(parts, number).flatMap(cut -> {
            ValueParts rest = partsOf(cut);
            return IntStream.range(0, rest.count())
                    .boxed()
                    .flatMap(place -> Simplifications.nudges(rest.get(place)).stream()
                            .map(value -> rest.with(Map.of(place, value))));
        });
    }

    /**
     * After a change, the mender finds other values anew. Later ones tend to follow from earlier ones, as a result does from a
     * program and its input, so it is asked for the last, then the last two, the last four, and so on.
     */
    private Stream<List<Term<?>>> changedAndMended(ValueParts parts, int number) {
        int count = sorts.size();
        if (mender == Mender.NONE || count == 1) {
            return Stream.empty();
        }
        return Stream.concat(changed(parts, number), changedAlike(parts, number))
                .flatMap(changed -> IntStream.iterate(1, last -> last < 2 * count, last -> 2 * last)
                        .mapToObj(last -> IntStream.range(0, count)
                                .mapToObj(i -> i >= count - last
                                        && changed.get(i) == parts.values().get(i))
                                .toList())
                        .distinct()
                        .filter(isOpen -> isOpen.contains(true))
                        .map(isOpen -> IntStream.range(0, count)
                                .<Term<?>>mapToObj(i -> isOpen.get(i) ? Var.named("value") : changed.get(i))
                                .toList()))
                .flatMap(partial -> Stream.ofNullable(mender.fill(partial)));
    }

    /** The mender finds this part anew. */
    private Stream<List<Term<?>>> refound(ValueParts parts, int number) {
        return mender == Mender.NONE || parts.get(number).size() == 1 || !parts.mayBeUnknown(number)
                ? Stream.empty()
                : Stream.ofNullable(mender.fill(parts.with(Map.of(number, Var.named("part")))));
    }
}
