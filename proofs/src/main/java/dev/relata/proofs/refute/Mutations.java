package dev.relata.proofs.refute;

import static java.util.Objects.requireNonNull;

import dev.relata.adt.theory.Instance;
import dev.relata.adt.theory.Natives;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.ValueParts;
import dev.relata.adt.theory.ValueParts.Part;
import dev.relata.core.term.Numeral;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Random small changes to values, by their sorts. Many keep a premise true that few random values meet. */
final class Mutations {
    private static final List<String> NAMES = List.of("a", "b", "c", "");

    private final RandomValues values;
    private final SplittableRandom random;

    Mutations(RandomValues values, SplittableRandom random) {
        this.values = values;
        this.random = random;
    }

    /** The values with one change, which may take parts from a donor of the same sorts. */
    List<Term<?>> of(ValueParts parts, ValueParts donor) {
        int place = placeIn(parts);
        // A text is mostly a name, which matters as a whole.
        for (int above = random.nextInt(8) == 0 ? ValueParts.NONE : place;
                above != ValueParts.NONE;
                above = parts.get(above).parent) {
            place = parts.get(above).sort.data == Prelude.STRING ? above : place;
        }
        if (parts.get(place).sort.isNumeric() && random.nextInt(8) == 0) {
            return withGapAt(parts, parts.get(place));
        }
        Function<Part, Term<?>> change = changeAt(parts, place, donor);
        Map<Integer, Term<?>> replacements = new HashMap<>();
        replacements.put(place, change.apply(parts.get(place)));
        List<Integer> counterparts = random.nextInt(3) == 0 ? List.of() : parts.counterparts(place);
        if (!counterparts.isEmpty()) {
            // The outermost is the one in a related value.
            int other = counterparts.get(
                    random.nextBoolean() ? counterparts.size() - 1 : random.nextInt(counterparts.size()));
            replacements.put(other, change.apply(parts.get(other)));
        }
        return parts.with(replacements);
    }

    /**
     * The values with a key aimed at another part of its sort; null if there is none. A key is a name, or a whole value that is a
     * number, such as one to delete from a tree.
     */
    @Nullable
    List<Term<?>> aimedElsewhere(ValueParts parts) {
        List<Integer> keys = new ArrayList<>();
        for (int i = 0; i < parts.count(); i++) {
            Part part = parts.get(i);
            if (part.sort.data == Prelude.STRING || (part.sort.isNumeric() && part.parent == ValueParts.NONE)) {
                keys.add(i);
            }
        }
        for (int tries = 0; tries < 16 && !keys.isEmpty(); tries++) {
            int key = pick(keys);
            boolean isNumber = parts.get(key).sort.isNumeric();
            Part target = parts.get(isNumber ? random.nextInt(parts.count()) : pick(keys));
            if (target.sort == parts.get(key).sort && (isNumber || !target.value.equals(parts.get(key).value))) {
                return parts.with(Map.of(
                        key, isNumber && random.nextInt(3) == 0 ? near(target.value, target.sort) : target.value));
            }
        }
        return null;
    }

    /** Any part, but more often a small value beside a large one, such as the key to insert in a tree, and less often a leaf. */
    private int placeIn(ValueParts parts) {
        if (random.nextInt(3) == 0) {
            int root = 0;
            for (int skipped = random.nextInt(parts.values().size()); skipped > 0; skipped--) {
                root += parts.get(root).size();
            }
            return root + random.nextInt(parts.get(root).size());
        }
        int place = random.nextInt(parts.count());
        return parts.get(place).size() == 1 && random.nextBoolean() ? random.nextInt(parts.count()) : place;
    }

    /** Makes room between keys, and keeps their order. */
    private static List<Term<?>> withGapAt(ValueParts parts, Part least) {
        Map<Integer, Term<?>> replacements = new HashMap<>();
        for (int i = 0; i < parts.count(); i++) {
            Part part = parts.get(i);
            if (part.sort == least.sort
                    && (part.field == least.field || part.parent == ValueParts.NONE)
                    && Natives.TRUE.equals(Natives.atleast(part.value, least.value))) {
                replacements.put(i, Natives.succ(part.value));
            }
        }
        return parts.with(replacements);
    }

    /** A change that can be made to any part of this one's sort. */
    private Function<Part, Term<?>> changeAt(ValueParts parts, int place, ValueParts donor) {
        Part part = parts.get(place);
        int kind = random.nextInt(9);
        if (part.generator == null) {
            Term<?> other = kind < 2 ? part.value : fieldOf(part.sort, parts, donor);
            Term<?> number = kind < 4 && part.sort.isNumeric() ? near(other, part.sort) : other;
            return any -> number;
        } else if (kind < 2 || part.sort.data == Prelude.STRING) {
            Term<?> other = fieldOf(part.sort, parts, donor);
            return any -> other;
        } else if (kind < 3 && part.size() > 1) {
            int field = random.nextInt(part.fields().size());
            return each -> inner(each, field);
        } else if (kind < 5) {
            Instance.Case generator = pick(part.sort.cases());
            Term<?>[] fields = fieldsOf(generator, parts, donor);
            return each -> remade(each, generator, fields.clone());
        }
        if (kind < 7) {
            Function<Term<?>, Term<?>> context = contextIn(random.nextInt(3) == 0 ? parts : donor, part.sort);
            if (context != null) {
                return context.compose(each -> each.value);
            }
        }
        Function<Term<?>, Term<?>> around = wrapping(part.sort, parts, donor);
        while (random.nextInt(3) == 0) {
            around = around.andThen(wrapping(part.sort, parts, donor));
        }
        return around.compose(each -> each.value);
    }

    /** What lies between a part of some values and a part of the same sort in it, such as a run of a list's elements. */
    private @Nullable Function<Term<?>, Term<?>> contextIn(ValueParts source, Instance sort) {
        for (int tries = 0; tries < 12; tries++) {
            int inner = random.nextInt(source.count());
            List<Part> path = new ArrayList<>();
            int length = 0;
            for (Part part = source.get(inner); source.get(inner).sort == sort && part.parent != ValueParts.NONE; ) {
                path.add(part);
                part = source.get(part.parent);
                length = part.sort == sort ? path.size() : length;
                if (part.sort == sort && random.nextInt(3) == 0) {
                    break;
                }
            }
            if (length > 0) {
                List<Part> taken = path.subList(0, length);
                return core -> {
                    Term<?> value = core;
                    for (Part part : taken) {
                        Part parent = source.get(part.parent);
                        Term<?>[] fields = parent.fields().toArray(new Term<?>[0]);
                        fields[part.field] = value;
                        value = ValueParts.build(requireNonNull(parent.generator), fields);
                    }
                    return value;
                };
            }
        }
        return null;
    }

    private Term<?> near(Term<?> number, Instance sort) {
        boolean mayFall = sort.data == Prelude.INT || ((Numeral<?>) number).signum() > 0;
        return Natives.add(number, Numeral.unbounded(mayFall && random.nextBoolean() ? -1 : 1));
    }

    /** The first field from this one on that is of the part's own sort. */
    private static Term<?> inner(Part part, int from) {
        List<Instance> sorts = part.generator == null ? List.of() : part.generator.fields();
        for (int i = 0; i < sorts.size(); i++) {
            if (sorts.get((from + i) % sorts.size()) == part.sort) {
                return part.fields().get((from + i) % sorts.size());
            }
        }
        return part.value;
    }

    /** Another generator keeps the fields that fit it, counted from the last. The same generator gets new ones but for those of its own sort. */
    private static Term<?> remade(Part part, Instance.Case generator, Term<?>[] fields) {
        List<Instance> old = part.generator == null ? List.of() : part.generator.fields();
        for (int i = fields.length - 1, k = old.size() - 1; i >= 0 && k >= 0; i--) {
            int kept = old.subList(0, k + 1).lastIndexOf(generator.fields().get(i));
            if (kept >= 0 && (generator != part.generator || old.get(kept) == part.sort)) {
                fields[i] = part.fields().get(kept);
                k = kept - 1;
            }
        }
        return ValueParts.build(generator, fields);
    }

    /** Puts a value into a new generator, as a list gets another element. A sort that cannot hold itself gets a new value. */
    private Function<Term<?>, Term<?>> wrapping(Instance sort, ValueParts parts, ValueParts donor) {
        List<Instance.Case> holders = new ArrayList<>();
        for (Instance.Case each : sort.cases()) {
            if (each.fields().contains(sort)) {
                holders.add(each);
            }
        }
        if (holders.isEmpty()) {
            Term<?> other = values.random(sort, random.nextInt(3), random);
            return any -> other;
        }
        Instance.Case generator = pick(holders);
        Term<?>[] fields = fieldsOf(generator, parts, donor);
        int place = random.nextBoolean()
                ? generator.fields().indexOf(sort)
                : generator.fields().lastIndexOf(sort);
        // A twin keeps a tree in balance.
        boolean hasTwins = random.nextInt(4) == 0;
        return inner -> {
            Term<?>[] own = fields.clone();
            for (int i = 0; i < own.length; i++) {
                own[i] = i == place || (hasTwins && generator.fields().get(i) == sort) ? inner : own[i];
            }
            return ValueParts.build(generator, own);
        };
    }

    private Term<?>[] fieldsOf(Instance.Case generator, ValueParts parts, ValueParts donor) {
        Term<?>[] fields = new Term<?>[generator.fields().size()];
        Arrays.setAll(fields, i -> fieldOf(generator.fields().get(i), parts, donor));
        return fields;
    }

    /** A part that is there already, since many faults need two things to coincide, or else a small new value. */
    private Term<?> fieldOf(Instance sort, ValueParts parts, ValueParts donor) {
        ValueParts source = random.nextBoolean() ? parts : donor;
        for (int tries = random.nextInt(3) < (sort.cases().size() > 1 ? 1 : 2) ? 8 : 0; tries > 0; tries--) {
            Part part = source.get(random.nextInt(source.count()));
            if (part.sort == sort) {
                return part.value;
            }
        }
        if (sort.data == Prelude.STRING) {
            return Terms.val(pick(NAMES));
        } else if (!sort.cases().isEmpty() && !Types.isPacked(sort.type) && random.nextBoolean()) {
            Instance.Case generator = pick(sort.cases());
            if (generator.fields().stream()
                    .allMatch(field -> field.leastSize() < sort.leastSize() || field.isNumeric())) {
                return ValueParts.build(generator, fieldsOf(generator, parts, donor));
            }
        }
        return values.random(sort, random.nextInt(random.nextInt(4) == 0 ? 5 : 2), 2, random);
    }

    private <T> T pick(List<T> list) {
        return list.get(random.nextInt(list.size()));
    }
}
