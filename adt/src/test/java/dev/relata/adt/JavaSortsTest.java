package dev.relata.adt;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.findAll;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.pattern;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.annotation.Natural;
import dev.relata.adt.text.InputException;
import dev.relata.core.Body;
import dev.relata.core.Goals;
import dev.relata.core.Relation2;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Forms;
import dev.relata.core.term.Binder;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Java values keep their meaning and their classes on the way through sorts and operations. */
class JavaSortsTest {
    enum Day {
        MON,
        TUE
    }

    record Shift(Set<Day> days) {}

    record Box<T>(T value) {}

    record Order(Box<Integer> count) {}

    record Sizes(@Natural int first, List<Long> rest) {}

    sealed interface Shape {}

    sealed interface Round extends Shape {
        record Unit() implements Round {}

        record Disc(@Natural int radius) implements Round {}
    }

    sealed interface Flat extends Shape {
        record Unit() implements Flat {}
    }

    record Square() implements Shape {}

    enum Dot implements Round {
        DOT
    }

    sealed interface Tree<T> {}

    record Leaf<T>() implements Tree<T> {}

    record Node<U>(Tree<U> left, U item, Tree<U> right) implements Tree<U> {}

    record Everything(
            boolean flag,
            Long large,
            BigInteger huge,
            Tree<Box<Integer>> tree,
            Set<Set<Shape>> shapes,
            Box<Set<Long>> numbers,
            List<Shift> shifts) {}

    private static final Sort<Shape> SHAPES = Sort.of(Shape.class);
    private static final Sort<Everything> EVERYTHING = Sort.of(Everything.class);
    private static final String SIZES = """
            op head(Sizes): Nat | head(Sizes(n, ns)) = n
            op tail(Sizes): List<Int> | tail(Sizes(n, ns)) = ns
            """;
    private static final Theory STOCK = Theory.stock();

    private static BigInteger big(long number) {
        return BigInteger.valueOf(number);
    }

    @Example
    void aSetThatReachesAGoalThroughAVariableIsAValueOfItsSort() {
        Sort<Shift> shifts = Sort.of(Shift.class);
        Operation<BigInteger> days = Theory.builder()
                .add(shifts)
                .parse("op days(Shift): Nat | days(Shift(s)) = size(s)")
                .build()
                .operation("days");
        Sort<Set<Boolean>> sets = Sort.setOf(Sort.BOOL);

        assertThat(prepare((Var<Shift> in, Var<BigInteger> out) ->
                                days.of(shifts.term(in)).evaluatesTo(out))
                        .solve(new Shift(EnumSet.allOf(Day.class)))
                        .toList())
                .containsExactly(big(2));
        assertThat(solve((Var<Set<Boolean>> s) -> all(eq(s, Set.of(true)), sets.contains(s)))
                        .toList())
                .containsExactly(Set.of(true));
        assertThat(solve((Var<Set<Boolean>> s) -> all(sets.contains(s), each(s, List.of(Set.of(true, false)))))
                        .toList())
                .containsExactly(Set.of(true, false));
        assertThat(solve((Var<Set<Boolean>> s) -> all(sets.contains(s), neq(s, Set.of(true))))
                        .toList())
                .containsExactly(Set.of(), Set.of(false), Set.of(false, true));
    }

    @Example
    void aListThatIsBoundFirstIsAMultisetOrASequence() {
        Sort<List<BigInteger>> bags = Sort.multisetOf(Sort.NAT);
        Sort<List<BigInteger>> sequences = Sort.sequenceOf(Sort.NAT);
        List<BigInteger> given = List.of(big(2), big(1));
        Var<List<BigInteger>> in = Var.named("in");
        Expr<BigInteger> least = STOCK.<BigInteger>operation("first", bags).of(bags.term(in));

        assertThat(solve(all(eq(in, given), least.is(big(1))))
                        .map(answer -> answer.get(least))
                        .toList())
                .containsExactly(big(1));
        assertThat(solve(all(eq(in, given), sequences.contains(in))).exists()).isTrue();
        assertThat(solve(all(eq(in, given), sequences.constant(given).evaluatesTo(in)))
                        .exists())
                .isTrue();
        assertThat(solve(all(unify(in, List.of(-1)), bags.contains(in))).exists())
                .isFalse();
    }

    @Example
    void variablesOfAnySortComeInOrderOfFirstAppearance() {
        assertThat(solve(STOCK.query("n = 2 and m = bag{n} and k = n and s = seq[k]"))
                        .toList())
                .hasToString("[n: 2, m: bag{2}, k: 2, s: seq[2]]");
        assertThat(solve(Nat.var("x").plus(1).evaluatesTo(Var.named("y")))
                        .limit(1)
                        .toList())
                .hasToString("[x: 0, y: 1]");
    }

    @Example
    void aQuantifiedGoalTakesAListForAMultisetToo() {
        Goal query = STOCK.query("m in Multiset<Nat> and exists(x: Nat): contains(m, x) and x > 1");
        Var<?> m = Forms.freeVariables(query).get(0);

        assertThat(solve(all(unify(m, List.of(2, 1)), query)).exists()).isTrue();
        assertThat(solve(all(unify(m, List.of(1, 0)), query)).exists()).isFalse();
    }

    @Example
    void aGoalOnMultisetsTakesItsTurnLikeAnyOther() {
        assertThat(solve(Goals.any(STOCK.query("m = bag{2}"), STOCK.query("k = 1")))
                        .toList()
                        .get(0)
                        .toString())
                .startsWith("m: bag{2}");
        for (Goal never : List.of(
                STOCK.query("m = bag{2} and size(m) = 2"), Nat.var("x").div(0).evaluatesTo(Var.named("y")))) {
            assertThat(solve(Goals.conda(never, Goals.succeed())).exists()).isTrue();
        }
    }

    @Example
    void aListIsNotSilentlyUnlikeItsMultisetOrSequence() {
        List<Boolean> given = List.of(true, false);
        Var<List<Boolean>> s = Var.named("s");
        for (Sort<List<Boolean>> sort : List.of(Sort.multisetOf(Sort.BOOL), Sort.sequenceOf(Sort.BOOL))) {
            Goal bound = sort.constant(given).evaluatesTo(s);
            for (Goal goal : List.of(
                    all(bound, eq(s, given)),
                    all(bound, neq(s, given)),
                    all(neq(s, given), bound),
                    all(sort.contains(s), neq(s, given)),
                    all(bound, unify(new Box<>(s), new Box<>(given))))) {
                assertThatThrownBy(solve(goal).limit(20)::toList).hasMessageContaining("constant(list).toTerm()");
            }
            assertThat(solve(all(bound, neq(s, List.of(true, true)))).exists()).isTrue();
            assertThat(solve(all(bound, eq(s, List.of()))).exists()).isFalse();
        }
    }

    record Wrapped(boolean flag) {
        @Override
        public boolean equals(Object other) {
            return other instanceof Wrapped that && flag == that.flag;
        }

        @Override
        public int hashCode() {
            return Boolean.hashCode(flag);
        }
    }

    @Example
    void aSetOfRecordsWithTheirOwnEqualsIsAValueOfItsSort() {
        Sort<Set<Wrapped>> sets = Sort.setOf(Sort.of(Wrapped.class));
        Set<Wrapped> given = Set.of(new Wrapped(true), new Wrapped(false));
        Var<Set<Wrapped>> s = Var.named("s");

        assertThat(sets.constant(given).value()).isEqualTo(given);
        assertThat(solve(sets.contains(val(given))).exists()).isTrue();
        assertThatThrownBy(solve(all(eq(s, given), sets.contains(s)))::exists)
                .hasMessageContaining("equals of its own");
    }

    @Example
    void aListThatComesTooLateIsRefused() {
        Sort<List<Boolean>> sequences = Sort.sequenceOf(Sort.BOOL);
        Term<List<Boolean>> own = sequences.constant(List.of(true)).toTerm();

        assertThatThrownBy(() -> solve((Var<List<Boolean>> s) -> all(sequences.contains(s), eq(s, List.of(true))))
                        .toList())
                .hasMessageContaining("the list [true] can stand for a Sequence<Bool> only if");
        assertThat(solve((Var<List<Boolean>> s) -> all(sequences.contains(s), eq(s, own)))
                        .toList())
                .containsExactly(List.of(true));
    }

    @Example
    void aResultTakenFromARecordHasItsSortsClassInOtherGoalsToo() {
        Sort<Sizes> sizes = Sort.of(Sizes.class);
        Theory theory = Theory.builder().add(sizes).parse(SIZES).build();
        Relation2<Sizes, BigInteger> head = relation(
                "head",
                (self, in, out) ->
                        theory.<BigInteger>operation("head").of(sizes.term(in)).evaluatesTo(out));
        Relation2<Sizes, List<BigInteger>> tail = relation(
                "tail",
                (self, in, out) -> theory.<List<BigInteger>>operation("tail")
                        .of(sizes.term(in))
                        .evaluatesTo(out));
        Sizes given = new Sizes(1, List.of(2L));

        assertThat(solve((Var<List<BigInteger>> q) -> fresh((Var<BigInteger> first, Var<List<BigInteger>> rest) ->
                                all(head.of(given, first), tail.of(given, rest), eq(q, cons(first, rest)))))
                        .toList())
                .containsExactly(List.of(big(1), big(2)));
    }

    @Example
    void aGenericRecordsIntegersKeepTheirClass() {
        Order order = new Order(new Box<>(1));
        Sort<Box<Long>> boxes = Sort.of(Box.class).with(Sort.INT);

        assertThat(Sort.of(Order.class).constant(order).value()).isEqualTo(order);
        assertThat(Sort.of(Order.class).values().first()).contains(new Order(new Box<>(0)));
        assertThat(boxes.constant(new Box<>(1L)).value()).isEqualTo(new Box<>(1L));
    }

    @Example
    void aVariableHasTheClassOfItsSortOrElseOfItsComponent() {
        Sort<Sizes> sizes = Sort.of(Sizes.class);
        Theory theory = Theory.builder().add(sizes).parse(SIZES).build();
        Operation<BigInteger> head = theory.operation("head");
        Operation<List<BigInteger>> tail = theory.operation("tail");
        Sizes given = new Sizes(1, List.of(2L));

        assertThat(prepare((Var<Sizes> in, Var<BigInteger> out) ->
                                head.of(sizes.term(in)).evaluatesTo(out))
                        .solve(given)
                        .toList())
                .containsExactly(big(1));
        assertThat(prepare((Var<Sizes> in, Var<List<BigInteger>> out) ->
                                tail.of(sizes.term(in)).evaluatesTo(out))
                        .solve(given)
                        .toList())
                .containsExactly(List.of(big(2)));
        assertThat(solve((Var<List<Long>> rest) -> tail.of(sizes.term(pattern(Sizes.class, 1, rest)))
                                .is(List.of(big(2))))
                        .toList())
                .containsExactly(List.of(2L));
        assertThat(solve((Var<List<Integer>> all) -> fresh((Var<Integer> first) -> findAll(
                                first,
                                head.of(sizes.term(pattern(Sizes.class, first, List.of())))
                                        .is(big(3)),
                                all)))
                        .toList())
                .containsExactly(List.of(3));
    }

    @Example
    void valuesOfSeveralSealedInterfacesGetTheOneThatHoldsThemAll() {
        Operation<BigInteger> size = STOCK.operation("size", Sort.listOf(SHAPES));
        Operation<Boolean> contains = STOCK.operation("contains", Sort.setOf(SHAPES), SHAPES);

        assertThat(size.of(List.of(new Round.Disc(1), Dot.DOT, new Square())).value())
                .isEqualTo(3);
        assertThat(size.of(List.of(new Box<>(List.of(Dot.DOT)), new Box<>(List.of(new Flat.Unit()))))
                        .value())
                .isEqualTo(2);
        assertThat(contains.of(Set.of(new Round.Unit()), new Flat.Unit()).value())
                .isFalse();
        assertThatThrownBy(() -> size.of(List.of(new Square(), Day.MON)).value())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is no value of List<Shape>");
    }

    @Example
    void anOverloadIsFoundByAnyInterfaceOfItsArgument() {
        Theory theory = Theory.builder()
                .add(Sort.of(Flat.class))
                .add(Sort.of(Day.class))
                .parse("op f(Day): Nat | f(d) = 1  op f(Flat): Nat | f(s) = 2")
                .build();

        assertThat(theory.operation("f", Sort.of(Flat.class))
                        .of(new Flat.Unit())
                        .value())
                .isEqualTo(big(2));
        assertThat(SetExpr.of(SHAPES, Set.of(new Round.Unit()))
                        .insert(SHAPES.constant(new Flat.Unit()))
                        .is(SetExpr.of(SHAPES, Set.of(new Flat.Unit())).insert(SHAPES.constant(new Round.Unit())))
                        .value())
                .isTrue();
    }

    @Example
    void nullIsNoValueOfAnySort() {
        Sort<Order> orders = Sort.of(Order.class);

        assertThatThrownBy(() -> orders.constant(null)).hasMessageContaining("null is no value");
        assertThatThrownBy(() -> orders.constant(new Order(null)).value())
                .hasMessageContaining("Order(null) is no value of Order");
        assertThat(solve((Var<Order> q) -> all(eq(q, new Order(null)), orders.contains(q)))
                        .exists())
                .isFalse();
    }

    private static <T> List<T> some(Random random, Supplier<T> item) {
        return Stream.generate(item).limit(random.nextInt(4)).toList();
    }

    private static <T> Set<T> setOf(Random random, Supplier<T> item) {
        List<T> items = new ArrayList<>(some(random, item));
        Collections.shuffle(items, random);
        return new LinkedHashSet<>(items);
    }

    private static Tree<Box<Integer>> tree(Random random, int depth) {
        return random.nextInt(depth + 1) == 0
                ? new Leaf<>()
                : new Node<>(tree(random, depth - 1), new Box<>(random.nextInt()), tree(random, depth - 1));
    }

    @Property(seed = "13", tries = 300)
    void whatGoesInComesOutByEveryPath(@ForAll long seed) {
        Random random = new Random(seed);
        List<Shape> shapes =
                List.of(new Round.Unit(), new Flat.Unit(), new Round.Disc(1), new Round.Disc(2), new Square(), Dot.DOT);
        Everything value = new Everything(
                random.nextBoolean(),
                random.nextLong(),
                new BigInteger(random.nextInt(90), random),
                tree(random, 3),
                setOf(random, () -> setOf(random, () -> shapes.get(random.nextInt(shapes.size())))),
                new Box<>(setOf(random, () -> random.nextLong() % 5)),
                some(random, () -> new Shift(setOf(random, () -> Day.values()[random.nextInt(2)]))));
        Operation<Everything> first = STOCK.operation("first", Sort.listOf(EVERYTHING));
        Term<Everything> canonical = EVERYTHING.constant(value).toTerm();
        List<Body.Of1<Everything>> paths = List.of(
                q -> all(eq(q, value), EVERYTHING.contains(q)),
                q -> all(EVERYTHING.contains(q), eq(q, value)),
                q -> EVERYTHING.term(q).is(value),
                q -> first.of(List.of(value)).evaluatesTo(q),
                q -> fresh((Var<Everything> p) -> all(EVERYTHING.term(p).evaluatesTo(q), eq(p, value))));

        assertThat(canonical).isEqualTo(val(value));
        assertThat(canonical.value()).isEqualTo(value);
        assertThat(EVERYTHING.constant(value).value()).isEqualTo(value);
        assertThat(first.of(List.of(value)).value()).isEqualTo(value);
        assertThat(paths).allSatisfy(path -> assertThat(solve(path).toList()).containsExactly(value));
    }

    record Lambda(Binder<Integer> binder) {}

    @Example
    void aBinderIsNoFreeGenerator() {
        assertThatThrownBy(() -> Sort.of(Lambda.class)).hasMessageContaining("equal binders may have different");
    }
}
