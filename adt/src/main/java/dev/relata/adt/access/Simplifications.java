package dev.relata.adt.access;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Packing;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.ValueParts;
import dev.relata.adt.theory.ValueParts.Part;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** What a {@link Shrinker} may put in the place of one part. */
final class Simplifications {
    /** Of the parts inside one, so many of the largest are all offered, and of the others ever fewer. */
    private static final int NEAR = 12;

    /** A sort whose least value is larger than this is not worth building one of. */
    private static final int LARGEST_LEAST = 100;

    private final Map<Instance, Optional<Term<?>>> leastValues = new HashMap<>();

    /** Numbers go 0, 1, -1, 2; characters as they are tried; and generators as they are declared. */
    static BigInteger rankOf(Part part) {
        if (!(part.value instanceof Numeral<?> number && part.sort.isNumeric())) {
            return BigInteger.valueOf(part.sort.cases().indexOf(part.generator) + 1);
        } else if (part.sort.isCharacter()) {
            int place = number.fitsLong() ? Packing.READABLE.indexOf((int) Math.min(number.longValue(), 128)) : -1;
            return place >= 0
                    ? BigInteger.valueOf(place)
                    : number.bigValue().add(BigInteger.valueOf(Packing.READABLE.length()));
        }
        return number.bigValue().abs().shiftLeft(1).subtract(BigInteger.valueOf(Math.max(0, number.signum())));
    }

    /** The boldest first. */
    List<Term<?>> of(ValueParts parts, int number) {
        Part part = parts.get(number);
        Set<Term<?>> found = new LinkedHashSet<>();
        if (part.sort.isCharacter()) {
            "abc".chars().forEach(code -> found.add(Numeral.unbounded(code)));
        } else if (part.sort.isNumeric()) {
            BigInteger n = ((Numeral<?>) part.value).bigValue();
            found.add(Numeral.unbounded(0));
            found.add(Numeral.of(n.abs()));
            for (BigInteger step = n.divide(BigInteger.TWO); step.signum() != 0; step = step.divide(BigInteger.TWO)) {
                found.add(Numeral.of(n.subtract(step)));
            }
        } else if (part.generator != null) {
            for (Instance.Case generator : part.sort.cases()) {
                if (generator.leastSize() <= part.size()) {
                    remade(generator, part).ifPresent(found::add);
                }
            }
            found.addAll(inside(parts, number));
        }
        found.remove(part.value);
        return List.copyOf(found);
    }

    /** The parts of its own sort that it holds, the largest last. */
    private static List<Term<?>> inside(ValueParts parts, int number) {
        List<Part> all = new ArrayList<>();
        for (int i = number + 1; i < number + parts.get(number).size(); i++) {
            if (parts.haveOneSort(i, number)) {
                all.add(parts.get(i));
            }
        }
        all.sort(Comparator.comparingInt(Part::size).reversed());
        List<Term<?>> chosen = new ArrayList<>();
        for (int i = 0; i < all.size(); i += i < NEAR ? 1 : i) {
            chosen.add(all.get(i).value);
        }
        Collections.reverse(chosen);
        return chosen;
    }

    /** Another generator keeps the fields that fit it. Its own gets the least ones. */
    private Optional<Term<?>> remade(Instance.Case generator, Part part) {
        Instance.Case own = requireNonNull(part.generator);
        Term<?>[] fields = new Term<?>[generator.fields().size()];
        List<Instance> unusedSorts = new ArrayList<>(generator == own ? List.of() : own.fields());
        List<Term<?>> unused = new ArrayList<>(part.fields());
        for (int i = 0; i < fields.length; i++) {
            int kept = unusedSorts.indexOf(generator.fields().get(i));
            Optional<Term<?>> field = kept < 0 ? least(generator.fields().get(i)) : Optional.of(unused.remove(kept));
            if (field.isEmpty()) {
                return field;
            } else if (kept >= 0) {
                unusedSorts.remove(kept);
            }
            fields[i] = field.get();
        }
        return Optional.of(ValueParts.build(generator, fields));
    }

    /** It recurses on the size of the least value, which is small. */
    private Optional<Term<?>> least(Instance sort) {
        if (sort.isNumeric()) {
            return Optional.of(Numeral.unbounded(sort.isCharacter() ? 'a' : 0));
        } else if (sort.cases().isEmpty() || sort.leastSize() > LARGEST_LEAST) {
            return Optional.empty();
        } else if (!leastValues.containsKey(sort)) {
            Instance.Case generator = Collections.min(sort.cases(), Comparator.comparingLong(Instance.Case::leastSize));
            Term<?>[] fields = generator.fields().stream()
                    .flatMap(field -> least(field).stream())
                    .toArray(Term<?>[]::new);
            leastValues.put(
                    sort,
                    fields.length == generator.fields().size()
                            ? Optional.of(ValueParts.build(generator, fields))
                            : Optional.empty());
        }
        return requireNonNull(leastValues.get(sort));
    }

    /** The next number towards 0, or each other constant in place of a constant. */
    static List<Term<?>> nudges(Part part) {
        if (part.value instanceof Numeral<?> n && Types.isNumeric(part.sort.type)) {
            return n.signum() == 0 ? List.of() : List.of(Natives.subtract(n, Numeral.unbounded(n.signum())));
        }
        return part.sort.cases().stream()
                .filter(each -> part.size() == 1 && each.fields().isEmpty() && each != part.generator)
                .<Term<?>>map(each -> each.generator().cell().apply())
                .toList();
    }
}
