package dev.relata.adt.theory;

import dev.relata.core.term.Compound;
import dev.relata.core.term.Functor;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A sort with its parameters filled in, and what enumerating it needs to know. It unfolds lazily, for any thread. */
public final class Instance {
    /** The least size of a sort without a value. */
    public static final long NO_VALUE = Long.MAX_VALUE / 1024;

    /** Nested data types unfold without end; sorts deeper than this are not explored in advance. */
    private static final int DEEPEST_SORT = 24;

    /** Stands for {@code Nat} in a text, where a number counts as one generator and is enumerated as a character. */
    private static final DataType CHARACTER = new DataType("Character", List.of(), Prelude.HERE);

    public final Term<?> type;
    /** Null for a parameter, whose values are unknown. */
    public final @Nullable DataType data;

    private final Map<Term<?>, Instance> related;
    private volatile @Nullable List<Case> cases;
    private volatile long leastSize = -1;
    private volatile boolean finite;
    private volatile long mostValues = -1;

    /** A generator at this instance. */
    public record Case(Generator generator, List<Instance> fields) {
        /** The size of the smallest value that starts with it. */
        public long leastSize() {
            long size = ownSize();
            for (Instance field : fields) {
                size = Math.min(NO_VALUE, size + field.leastSize());
            }
            return size;
        }

        /** A text counts as the list of its characters, and a map as the list of its pairs. */
        private long ownSize() {
            return generator.cell() == Packing.TEXT ? 0 : generator.cell() == Packing.ENTRY ? 2 : 1;
        }
    }

    private Instance(Term<?> type, Map<Term<?>, Instance> related) {
        this.type = type;
        this.data = Types.dataOf(type);
        this.related = related;
    }

    /** The instance of a sort. */
    public static Instance of(Term<?> type) {
        return of(type, new ConcurrentHashMap<>());
    }

    private static Instance of(Term<?> type, Map<Term<?>, Instance> related) {
        return related.computeIfAbsent(type, unused -> new Instance(type, related));
    }

    /** The instance of another sort, which shares what is found about the sorts that both reach. */
    public Instance relative(Term<?> other) {
        return of(other, related);
    }

    /** Whether its values are numerals. */
    public boolean isNumeric() {
        return data == Prelude.NAT || data == Prelude.INT || isCharacter();
    }

    /** Whether its values are the natural numbers in a text. */
    public boolean isCharacter() {
        return data == CHARACTER;
    }

    /** Whether its values are objects of a Java class that cannot be enumerated. */
    public boolean isOpaque() {
        return data != null && data.opaqueClass != null;
    }

    /** The generators that its values are made of; none for numerals and parameters. */
    public List<Case> cases() {
        List<Case> known = cases;
        if (known == null) {
            known = new ArrayList<>();
            for (Generator generator : data == null || isNumeric() ? List.<Generator>of() : data.generators.get()) {
                List<Term<?>> fields = data == Prelude.STRING
                        ? List.of(Prelude.LIST.apply(CHARACTER.generic()))
                        : generator.fields(type);
                if (comparesFunctions(fields)) {
                    continue;
                }
                known.add(new Case(
                        generator,
                        fields.stream().map(field -> of(field, related)).toList()));
            }
            cases = known;
        }
        return known;
    }

    /** The sample that differs at one argument would tell two ways of writing the same function apart. */
    private boolean comparesFunctions(List<Term<?>> fields) {
        return data == Prelude.FUNCTION && fields.contains(type) && Types.holdsFunctions(((Compound<?>) type).first());
    }

    /** The case of a value's outermost functor, if it has one. */
    public @Nullable Case caseOf(Functor cell) {
        for (Case candidate : cases()) {
            if (candidate.generator.cell() == cell) {
                return candidate;
            }
        }
        return null;
    }

    /** The number of generators in its smallest value. */
    public long leastSize() {
        if (leastSize < 0) {
            measure();
        }
        return leastSize;
    }

    /** Whether its generators alone show that it has finitely many values. */
    public boolean isFinite() {
        return leastSize() >= 0 && finite;
    }

    /** At least the number of its values; {@link #NO_VALUE} if no smaller bound is known. */
    public long mostValues() {
        if (mostValues < 0) {
            mostValues = countValues(new HashSet<>(), new HashMap<>());
        }
        return mostValues;
    }

    private long countValues(Set<Instance> open, Map<Instance, Long> counted) {
        Long known = counted.get(this);
        if (known != null) {
            return known;
        } else if (data == null || isNumeric() || open.size() > DEEPEST_SORT || !open.add(this)) {
            return NO_VALUE;
        }
        long count = 0;
        if (data == Prelude.SET) {
            long elements = cases().get(1).fields.get(0).countValues(open, counted);
            count = elements < Long.SIZE - 1 ? 1L << elements : NO_VALUE;
        } else {
            for (int i = 0; i < cases().size() && count < NO_VALUE; i++) {
                long product = 1;
                for (Instance field : cases().get(i).fields) {
                    long values = product < NO_VALUE ? field.countValues(open, counted) : 1;
                    product = values > 0 && product > NO_VALUE / values ? NO_VALUE : product * values;
                }
                count += product;
            }
        }
        open.remove(this);
        counted.put(this, Math.min(count, NO_VALUE));
        return Math.min(count, NO_VALUE);
    }

    /** Iterates to a fixed point over the sorts that can be reached, the furthest first. */
    private void measure() {
        List<Instance> reached = new ArrayList<>(List.of(this));
        Map<Instance, Long> sizes = new HashMap<>(Map.of(this, NO_VALUE));
        Set<Instance> finites = new HashSet<>();
        for (int i = 0; i < reached.size(); i++) {
            for (Case each : reached.get(i).leastSize < 0 ? reached.get(i).cases() : List.<Case>of()) {
                for (Instance field : each.fields) {
                    boolean isNear = depth(field.type) <= depth(type) + DEEPEST_SORT && reached.size() < 100_000;
                    if (isNear && sizes.putIfAbsent(field, NO_VALUE) == null) {
                        reached.add(field);
                    }
                }
            }
        }
        Collections.reverse(reached);
        for (boolean changed = true; changed; ) {
            changed = false;
            for (Instance sort : reached) {
                changed |= sort.improve(sizes, finites);
            }
        }
        for (Instance sort : reached) {
            if (depth(sort.type) <= depth(type)) {
                sort.finite = finites.contains(sort);
                sort.leastSize = sizes.getOrDefault(sort, NO_VALUE);
            }
        }
    }

    private boolean improve(Map<Instance, Long> sizes, Set<Instance> finites) {
        long least = leastSize >= 0 ? leastSize : data == null || isNumeric() || isOpaque() ? 1 : NO_VALUE;
        boolean isFinite = leastSize >= 0 ? finite : data != null && !isNumeric() && !isOpaque();
        for (Case each : leastSize >= 0 ? List.<Case>of() : cases()) {
            long size = each.ownSize();
            for (Instance field : each.fields) {
                size = Math.min(NO_VALUE, size + sizes.getOrDefault(field, NO_VALUE));
                isFinite &= finites.contains(field);
            }
            least = Math.min(least, size);
        }
        boolean grew = isFinite && finites.add(this);
        return !Long.valueOf(least).equals(sizes.put(this, least)) || grew;
    }

    private static int depth(Term<?> type) {
        if (!(type instanceof Compound<?> applied) || applied.arity() == 0) {
            return 1;
        }
        return new Fold<Term<?>, Integer>() {
            @Override
            protected List<Term<?>> children(Term<?> node) {
                return node instanceof Compound<?> compound ? compound.arguments() : List.of();
            }

            @Override
            protected Integer combine(Term<?> node, List<Integer> depths) {
                return depths.isEmpty() ? 1 : 1 + Collections.max(depths);
            }
        }.over(type);
    }
}
