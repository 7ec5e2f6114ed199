package dev.relata.core.term;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.findAll;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.whenGround;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Body;
import dev.relata.core.Relation1;
import dev.relata.core.Relation2;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.AbstractMap;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.LinkedList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Any Java value comes out of a search equal to what went in, and with the same classes all the way down. */
@SuppressWarnings({"ArrayRecordComponent", "JdkObsolete", "NonApiType"}) // Every kind of value is the point.
class RoundTripProperties {
    sealed interface Shape {}

    sealed interface Round extends Shape {}

    record Disc(long radius) implements Round {}

    record Group(LinkedList<Shape> members, Optional<Round> lead) implements Shape {}

    enum Dot implements Round {
        SMALL,
        LARGE {}
    }

    record Pair<A, B>(A first, B second) {}

    record Primitives(boolean z, byte b, short s, char c, int i, long l, float f, double d, int[] array) {}

    record Counts(Pair<Integer, Long> pair, ArrayList<Long> list, Map<Integer, Set<BigInteger>> map) {}

    private static Object leaf(Random random) {
        int n = random.nextInt(4) - 1;
        List<Object> leaves = List.of(
                n,
                (long) n,
                BigInteger.valueOf(n),
                random.nextLong(),
                new BigInteger(90, random),
                (short) n,
                (byte) n,
                (char) ('b' + n),
                n / 2f,
                0.0 / n,
                n > 0,
                "s" + n,
                BigDecimal.valueOf(10, n),
                LocalDate.ofEpochDay(n),
                Dot.values()[n & 1],
                new long[] {n},
                new String[][] {{"s"}},
                Optional.empty(),
                n > 0 ? EnumSet.allOf(Dot.class) : EnumSet.noneOf(Dot.class),
                new Primitives(n > 0, (byte) n, (short) n, 'c', n, n, n, n, new int[] {n}),
                new Counts(new Pair<>(n, 1L), new ArrayList<>(List.of(1L)), Map.of(n, Set.of(BigInteger.ONE))),
                new Group(new LinkedList<>(List.of(new Disc(n), Dot.LARGE)), Optional.of(new Disc(n))));
        return leaves.get(random.nextInt(leaves.size()));
    }

    private static Object value(Random random, int depth) {
        if (depth == 0) {
            return leaf(random);
        }
        List<Object> items = Stream.generate(() -> value(random, random.nextInt(depth)))
                .limit(random.nextInt(4))
                .toList();
        Map<Object, Object> map = new LinkedHashMap<>();
        items.forEach(key -> map.put(key, random.nextInt(8) == 0 ? null : value(random, depth - 1)));
        TreeMap<Integer, Object> descending = new TreeMap<>(Comparator.reverseOrder());
        items.forEach(item -> descending.put(random.nextInt(9), item));
        return switch (random.nextInt(18)) {
            case 0 -> items;
            case 1 -> new ArrayList<>(map.values());
            case 2 -> new LinkedList<>(items);
            case 3 -> new CopyOnWriteArrayList<>(items);
            case 4 -> new HashSet<>(items);
            case 5 -> new LinkedHashSet<>(map.values());
            case 6 -> Collections.unmodifiableSet(map.keySet());
            case 7 -> new TreeSet<>(descending.navigableKeySet());
            case 8 -> map;
            case 9 -> new HashMap<>(map);
            case 10 -> descending;
            case 11 -> new EnumMap<>(Map.of(Dot.LARGE, items));
            case 12 -> Optional.of(value(random, depth - 1));
            case 13 -> new AbstractMap.SimpleEntry<>(leaf(random), items);
            case 14 -> items.toArray();
            case 15 -> new ArrayDeque<>(items);
            default -> new Pair<>(value(random, depth - 1), random.nextInt(8) == 0 ? null : items);
        };
    }

    /** The classes that a program can name, and the orders that it can rely on, all the way down. */
    private static Object shape(Object value) {
        if (value == null) {
            return "null";
        }
        Collection<?> parts = value instanceof Collection<?> items
                ? items
                : value instanceof Map<?, ?> map
                        ? map.entrySet().stream()
                                .map(entry -> new Pair<>(entry.getKey(), entry.getValue()))
                                .toList()
                        : partsOf(value);
        List<Object> shapes = parts.stream().map(RoundTripProperties::shape).toList();
        Class<?> type = value.getClass();
        boolean isHidden = type.getName().startsWith("java.") && !Modifier.isPublic(type.getModifiers());
        boolean isHashed = type == HashSet.class || type == HashMap.class;
        return List.of(
                value instanceof EnumSet ? EnumSet.class : isHidden ? Object.class : type,
                isHashed ? new HashSet<>(shapes) : shapes,
                parts.isEmpty() ? value : "");
    }

    private static List<Object> partsOf(Object value) {
        List<Object> parts = new ArrayList<>();
        if (value instanceof Optional<?> optional) {
            optional.ifPresent(parts::add);
        } else if (value instanceof Map.Entry<?, ?> entry) {
            Collections.addAll(parts, entry.getKey(), entry.getValue());
        } else if (value instanceof Record) {
            for (RecordComponent component : value.getClass().getRecordComponents()) {
                try {
                    parts.add(component.getAccessor().invoke(value));
                } catch (ReflectiveOperationException e) {
                    throw new IllegalStateException(e);
                }
            }
        }
        return parts;
    }

    @Property(seed = "13", tries = 1500)
    void whatGoesInComesOutByEveryPath(@ForAll long seed) {
        Object value = value(new Random(seed), 3);
        Relation1<Object> known = facts(List.of(value), row -> row);
        Relation2<Object, Object> same = tabled("same", (self, a, b) -> unify(a, b));
        List<Body.Of1<Object>> paths = List.of(
                q -> eq(q, value),
                q -> known.of(q),
                q -> each(q, List.of(value)),
                q -> same.of(val(value), q),
                q -> unify(pattern(Pair.class, 1, q), new Pair<>(1, value)),
                q -> unify(Map.of("k", Optional.of(q)), Map.of("k", Optional.of(value))),
                q -> fresh(p -> findAll(p, eq(p, value), list(q))),
                q -> fresh(p -> all(whenGround(p, (Object found) -> eq(q, found)), eq(p, value))));
        List<Object> found = new ArrayList<>(List.of(val(value).value()));
        found.addAll(prepare((in, out) -> unify(in, out)).solve(value).toList());
        paths.forEach(path -> found.addAll(solve(path).toList()));

        assertThat(found).hasSize(paths.size() + 2).allSatisfy(out -> {
            assertThat(value.equals(out)).isTrue();
            assertThat(shape(out)).isEqualTo(shape(value));
        });
    }

    @Property(seed = "14", tries = 1000)
    void theOrderOfASetOrAMapDoesNotShowInItsTerm(@ForAll long seed) {
        Random random = new Random(seed);
        List<Object> items = new ArrayList<>(
                Stream.generate(() -> value(random, random.nextInt(3))).limit(6).toList());
        Map<Object, Object> map = new LinkedHashMap<>();
        items.forEach(item -> map.put(item, leaf(random)));
        Collections.shuffle(items, random);
        Map<Object, Object> shuffled = new LinkedHashMap<>();
        items.forEach(item -> shuffled.put(item, map.get(item)));

        assertThat(val(shuffled)).isEqualTo(val(map));
        assertThat(val(shuffled.keySet())).isEqualTo(val(map.keySet()));
        shuffled.put(items.get(0), "other");
        assertThat(val(shuffled)).isNotEqualTo(val(map));
    }
}
