package dev.relata.core.term;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.count;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.findAll;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.whenGround;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.Answer;
import dev.relata.core.Ints;
import dev.relata.core.Lists;
import dev.relata.core.Relation1;
import dev.relata.core.Relation2;
import dev.relata.core.goal.Goal;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@SuppressWarnings("NonApiType") // Concrete collection classes in signatures are what is tested.
class JavaValuesTest {
    record Row(long id) {}

    record Small(int id) {}

    record Box<T>(T value) {}

    record Cart(ArrayList<Integer> items) {}

    record Mixed(double ratio, float weight, short count, byte level) {}

    sealed interface Tree<T> {}

    record Leaf<T>() implements Tree<T> {}

    record Node<U>(Tree<U> left, U item, Tree<U> right) implements Tree<U> {}

    record Typed(
            Box<Long> box,
            Tree<Long> tree,
            Map<Long, List<BigInteger>> map,
            Optional<Long> maybe,
            Collection<? extends Long> some,
            Ids ids) {}

    record Both(Box<Integer> small, Box<Long> large) {}

    record Concrete(SortedSet<Long> set, EnumSet<Day> days, EnumMap<Day, Long> hours, TreeMap<String, Long> map) {}

    record Nest<T>(T item, Nest<List<T>> deeper) {}

    @SuppressWarnings("ArrayRecordComponent")
    record Words(String[] words) {}

    @SuppressWarnings("serial")
    static final class Ids extends ArrayList<Long> {}

    enum Day {
        MON,
        TUE
    }

    enum Shift {
        MON
    }

    /** Equal by number alone, and every hash code collides with another's. */
    @Opaque
    record Entity(int number, String label) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Entity entity && number == entity.number;
        }

        @Override
        public int hashCode() {
            return number / 2;
        }
    }

    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");

    private static boolean holds(Goal goal) {
        return solve(goal).exists();
    }

    private static <T> T through(T value) {
        return solve((Var<T> q) -> eq(q, value)).first().orElseThrow();
    }

    private static Set<Object> inOrder(Object... items) {
        return new LinkedHashSet<>(List.of(items));
    }

    @Test
    void optionalsEntriesAndAMapsValuesUnify() {
        assertThat(solve(unify(Map.of("k", x, "j", 1), new TreeMap<>(Map.of("k", "v", "j", y))))
                        .map(answer -> answer.get(list(x, y)))
                        .toList())
                .containsExactly(List.of("v", 1));
        assertThat(solve(unify(Map.entry(x, Optional.of(y)), Map.entry(1, Optional.of(2))))
                        .first()
                        .orElseThrow())
                .hasToString("x: 1, y: 2");
        assertThat(solve((Var<Object> q) -> all(unify(x, 1), unify(q, Map.of("k", x))))
                        .toList())
                .containsExactly(Map.of("k", 1));
        assertThat(holds(unify(Map.of("k", x), Map.of("j", "v")))).isFalse();
        assertThat(holds(unify(Map.of("k", x), Map.of("k", "v", "l", "w")))).isFalse();
        assertThat(holds(unify(Optional.of(x), Optional.empty()))).isFalse();
        assertThat(holds(all(unify(x, "v"), differ(Optional.of(x), Optional.of("v")))))
                .isFalse();
        assertThat(holds(unify(x, Map.of("k", x)))).isFalse();
        assertThat(holds(absent("v", val(Optional.of(Set.of("v")))))).isFalse();
    }

    @Test
    void aVariableThatCannotUnifyIsRefused() {
        assertThatThrownBy(() -> val(Set.of(new Box<>(x)))).hasMessageContaining("Box(x) cannot be a set's element");
        assertThatThrownBy(() -> val(Map.of(x, 1))).hasMessageContaining("x cannot be a map's key");
        for (Object hiding : List.of(
                new Object[] {x}, new Term<?>[][] {{list(x)}}, new ArrayDeque<>(List.of(Optional.of(new Box<>(x)))))) {
            assertThatThrownBy(() -> val(List.of(hiding)))
                    .isInstanceOf(IllegalArgumentException.class)
                    .hasMessageContaining("the variable x is inside a");
        }
        assertThatThrownBy(() -> facts(List.of(Map.entry(1, Optional.of(x))))).hasMessageContaining("has a variable");
        assertThatThrownBy(() -> holds(each(y, List.of(Map.of(1, x))))).hasMessageContaining("has a variable");
        assertThatThrownBy(() -> prepare((in, out) -> unify(in, out)).solve(Optional.of(x)))
                .hasMessageContaining("has a variable");
    }

    @Test
    void equalSetsAndMapsAreEqualTermsWhateverTheyHold() {
        List<Object> items = List.of(
                Day.MON,
                Shift.MON,
                new BigDecimal("1.0"),
                new BigDecimal("1.00"),
                0.0,
                -0.0,
                "Aa",
                "BB",
                new Box<>(new Object()),
                new Box<>(new Object()));
        List<Object> backwards = new ArrayList<>(items);
        Collections.reverse(backwards);

        assertThat(val(new LinkedHashSet<>(items))).isEqualTo(val(new LinkedHashSet<>(backwards)));
        assertThat(val(inOrder(new Entity(0, "a"), new Entity(2, "b"))))
                .isEqualTo(val(inOrder(new Entity(2, "a"), new Entity(0, "b"))));
        assertThat(val(inOrder(new Entity(0, "a"), new Entity(1, "a"))))
                .isEqualTo(val(inOrder(new Entity(1, "a"), new Entity(0, "a"))))
                .isNotEqualTo(val(inOrder(new Entity(0, "a"))));
        assertThat(val(Set.of(1, 2))).isEqualTo(val(Set.of(2L, 1L))).isNotEqualTo(val(List.of(1, 2)));
        assertThat(through(Set.of(5, 5L))).isEqualTo(Set.of(5, 5L));
        assertThatThrownBy(() -> val(Map.of(5, x, 5L, y))).hasMessageContaining("cannot hold terms");
    }

    @Test
    void containersPrint() {
        assertThat(val(List.of(inOrder(2, 1), Map.of("k", x, "j", Map.of()), Optional.of(x), Optional.empty())))
                .hasToString("[{1, 2}, map{\"j\": map{}, \"k\": x}, some(x), none]");
    }

    @Test
    void aCollectionKeepsItsClassItsOrderAndItsComparator() {
        TreeSet<Integer> descending = new TreeSet<>(Comparator.reverseOrder());
        descending.addAll(List.of(1, 2));
        Ids ids = new Ids();
        ids.add(1L);
        Cart cart = new Cart(new ArrayList<>(List.of(1)));

        assertThat(through(cart)).isEqualTo(cart);
        assertThat(through(descending).first()).isEqualTo(2);
        assertThat(through(Collections.unmodifiableSortedSet(descending)).first())
                .isEqualTo(2);
        assertThat(through(inOrder(3, 1, 2))).containsExactly(3, 1, 2);
        assertThat(EnumSet.complementOf(through(EnumSet.noneOf(Day.class)))).containsExactly(Day.MON, Day.TUE);
        assertThat(through(ids)).isSameAs(ids);
    }

    @Test
    void aListIsCopiedOnTheWayInAndOut() {
        List<Integer> given = new ArrayList<>(List.of(1));
        Relation1<List<Integer>> known = facts(List.of(given), list -> list);
        given.add(2);
        solve((Var<List<Integer>> q) -> known.of(q)).first().orElseThrow().add(3);

        assertThat(solve((Var<List<Integer>> q) -> known.of(q)).toList()).containsExactly(List.of(1));
    }

    @Test
    void componentsGetTheirDeclaredClassesAtAnyDepth() {
        Ids ids = new Ids();
        ids.add(6L);
        Term<Typed> typed = pattern(
                Typed.class,
                new Box<>(1),
                new Node<>(new Leaf<>(), 2, new Node<>(new Leaf<>(), 3, new Leaf<>())),
                Map.of(3, List.of(4)),
                Optional.of(4),
                Set.of(5),
                List.of(6));
        Term<Concrete> concrete = pattern(Concrete.class, Set.of(1), Set.of(), Map.of(Day.MON, 8), Map.of("k", val(1)));
        Term<?> shared = val(new Box<>(1));

        assertThat(typed.value())
                .isEqualTo(new Typed(
                        new Box<>(1L),
                        new Node<>(new Leaf<>(), 2L, new Node<>(new Leaf<>(), 3L, new Leaf<>())),
                        Map.of(3L, List.of(BigInteger.valueOf(4))),
                        Optional.of(4L),
                        Set.of(5L),
                        ids));
        assertThat(concrete.value())
                .isEqualTo(new Concrete(
                        new TreeSet<>(Set.of(1L)),
                        EnumSet.noneOf(Day.class),
                        new EnumMap<>(Map.of(Day.MON, 8L)),
                        new TreeMap<>(Map.of("k", 1L))));
        assertThat(Functor.of(Both.class).apply(shared, shared).value())
                .isEqualTo(new Both(new Box<>(1), new Box<>(1L)));
    }

    @Test
    void aPatternsLiteralsAreConvertedAsAConstructorsAre() {
        String[] words = {"a", "b"};

        assertThat(pattern(Mixed.class, 1, 2, 3, 4)).isEqualTo(val(new Mixed(1, 2, (short) 3, (byte) 4)));
        assertThat(pattern(Words.class, (Object[]) words)).isEqualTo(val(new Words(words)));
        assertThat(solve((Var<Long> q) -> unify(pattern(Row.class, q), pattern(Row.class, 5)))
                        .toList())
                .containsExactly(5L);
        assertThat(solve((Var<ArrayList<Integer>> q) -> all(unify(q, list(val(1))), unify(x, pattern(Cart.class, q))))
                        .first()
                        .orElseThrow()
                        .getClass())
                .isEqualTo(ArrayList.class);
    }

    @Test
    void aVariableComesBackAsTheClassThatATypedMethodShowed() {
        Var<Integer> n = Var.named("n");
        Goal five = all(Ints.of(n).isBetween(1, 9), unify(new Row(5), pattern(Row.class, n)));
        Answer answer = solve(five).first().orElseThrow();

        assertThat(answer.get(n)).isEqualTo(5);
        assertThat(answer.get(list(n))).containsExactly(5);
        assertThat(solve((Var<List<Integer>> q) -> findAll(n, five, q)).toList())
                .containsExactly(List.of(5));
        assertThat(solve((Var<Integer> q) -> all(five, whenGround(n, (Integer found) -> eq(q, found + 1))))
                        .toList())
                .containsExactly(6);
        assertThat(prepare((Var<Small> in, Var<Long> out) -> all(
                                unify(in, pattern(Small.class, out)),
                                Ints.ofLong(out).isAtLeast(0)))
                        .solve(new Small(7))
                        .toList())
                .containsExactly(7L);
        assertThat(solve((Var<Integer> q) -> all(unify(q, 1L), Lists.length(list(x), q)))
                        .reified()
                        .map(found -> (Object) found.terms().get(0).value())
                        .toList())
                .containsExactly(1);
        assertThat(solve((Var<Integer> q) -> all(unify(q, 1L), count(succeed(), q)))
                        .toList())
                .containsExactly(1);
        assertThat(solve((Var<List<Long>> q) -> unify(q.withIntegersAs(Long.class), List.of(1)))
                        .toList())
                .containsExactly(List.of(1L));
    }

    @Test
    void anIntegerVariablesClassReachesWhatHoldsIt() {
        Relation1<Integer> digit = relation("digit", (self, n) -> Ints.of(n).isBetween(0, 9));

        assertThat(solve((Var<List<Integer>> q) -> fresh((Var<Integer> n) ->
                                all(eq(q, list(n)), digit.of(n), unify(new Row(5), pattern(Row.class, n)))))
                        .toList())
                .containsExactly(List.of(5));
    }

    @Test
    void labellingFirstDoesNotChooseTheClass() {
        assertThat(solve((Var<List<Long>> q) -> fresh((Var<Long> n) -> all(
                                eq(q, list(n)),
                                Ints.label(List.of(n)),
                                Ints.ofLong(n).is(3))))
                        .first())
                .contains(List.of(3L));
    }

    @Test
    void aVariableOfAWiderTypeKeepsEachValuesClass() {
        Relation2<Object, Object> same = tabled("same", (self, a, b) -> unify(a, b));

        assertThat(solve((Var<Number> q) -> any(eq(q, 1), eq(q, 2L))).toList()).containsExactly(1, 2L);
        assertThat(solve((Var<Integer> q) -> all(eq(q, 5), unify(x, pattern(Row.class, q))))
                        .toList())
                .containsExactly(5);
        assertThat(solve(all(same.of(val(List.of(5)), x), same.of(val(List.of(5L)), y)))
                        .map(answer -> answer.get(list(x, y)))
                        .toList())
                .containsExactly(List.of(List.of(5), List.of(5L)));
    }

    @Test
    void nullIsAValueOnlyInsideAnother() {
        Map<String, String> map = new HashMap<>();
        map.put(null, null);
        List<Object> nulls = Arrays.asList(null, new Box<>(null), map, new HashSet<>(Arrays.asList(null, 1)));

        assertThat(through(nulls)).isEqualTo(nulls);
        assertThatThrownBy(() -> val(null)).hasMessageContaining("only a record or a collection can hold a null");
        assertThatThrownBy(() -> solve((Var<String> q) -> unify(new Box<>(q), new Box<>(null)))
                        .toList())
                .hasMessageContaining("the value is null");
        assertThatThrownBy(() -> pattern(Row.class, (Object) null).value()).hasMessageContaining("does not fit");
    }

    @Test
    void largeAndDeepContainersAreNoTrouble() {
        Map<Integer, Integer> wide = IntStream.range(0, 100_000).boxed().collect(Collectors.toMap(i -> i, i -> -i));
        Object deep = 0;
        Nest<List<Long>> nest = null;
        for (int i = 0; i < 100_000; i++) {
            deep = i % 2 == 0 ? Optional.of(deep) : Map.of(0, deep);
            nest = deeper(nest);
        }

        assertThat(through(wide).equals(wide)).isTrue();
        assertThat(val(through(deep)).equals(val(deep))).isTrue();
        assertThat(val(through(nest)).equals(val(nest))).isTrue();
    }

    @SuppressWarnings("unchecked")
    private static Nest<List<Long>> deeper(Nest<?> nest) {
        return new Nest<>(List.of(), (Nest<List<List<Long>>>) nest);
    }
}
