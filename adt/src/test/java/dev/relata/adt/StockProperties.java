package dev.relata.adt;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.Prelude;
import dev.relata.adt.theory.Types;
import dev.relata.adt.theory.analysis.Coverage;
import dev.relata.core.goal.Goal;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class StockProperties {
    private static BigInteger integer(Random random) {
        BigInteger magnitude = new BigInteger(List.of(2, 8, 31, 63, 64, 65, 130).get(random.nextInt(7)), random);
        return random.nextInt(9) == 0
                ? BigInteger.valueOf(Long.MIN_VALUE)
                : random.nextBoolean() ? magnitude : magnitude.negate();
    }

    private static List<BigInteger> numbers(Random random) {
        return random.ints(random.nextInt(6), 0, 5)
                .mapToObj(BigInteger::valueOf)
                .toList();
    }

    @Property(seed = "1")
    void integersAgreeWithBigInteger(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger a = integer(random);
        BigInteger b = integer(random);
        Int x = Int.of(a);
        Int y = Int.of(b);
        Nat m = x.abs();
        Nat n = y.abs();

        assertThat(List.of(
                        x.plus(y).value(),
                        x.minus(y).value(),
                        x.times(y).value(),
                        x.negate().value(),
                        x.normalize().value()))
                .containsExactly(a.add(b), a.subtract(b), a.multiply(b), a.negate(), a);
        assertThat(List.of(
                        m.plus(n).value(),
                        m.times(n).value(),
                        m.minus(n).value(),
                        m.pre().value(),
                        m.gcd(n).value(),
                        Int.difference(m, n).value()))
                .containsExactly(
                        a.abs().add(b.abs()),
                        a.multiply(b).abs(),
                        a.abs().subtract(b.abs()).max(BigInteger.ZERO),
                        a.abs().subtract(BigInteger.ONE).max(BigInteger.ZERO),
                        a.gcd(b),
                        a.abs().subtract(b.abs()));
        assertThat(List.of(
                        x.isLessThan(y).value(),
                        x.isAtLeast(y).value(),
                        x.is(y).value(),
                        x.sign().value(),
                        m.isGreaterThan(n).value(),
                        m.isAtMost(n).value()))
                .containsExactly(
                        a.compareTo(b) < 0,
                        a.compareTo(b) >= 0,
                        a.equals(b),
                        a.signum() >= 0,
                        a.abs().compareTo(b.abs()) > 0,
                        a.abs().compareTo(b.abs()) <= 0);
        if (b.signum() == 0) {
            assertThatThrownBy(x.div(y)::value).isInstanceOf(UndefinedException.class);
            assertThatThrownBy(m.mod(n)::value).isInstanceOf(UndefinedException.class);
        } else {
            assertThat(List.of(
                            x.div(y).value(),
                            x.mod(y).value(),
                            m.div(n).value(),
                            m.mod(n).value()))
                    .containsExactly(
                            a.divide(b),
                            a.remainder(b),
                            a.divide(b).abs(),
                            a.remainder(b).abs());
        }
    }

    @Property(seed = "2", tries = 300)
    void listsAndSequencesAgreeWithArrayList(@ForAll long seed) {
        Random random = new Random(seed);
        List<BigInteger> a = numbers(random);
        List<BigInteger> b = numbers(random);
        int index = random.nextInt(6);
        Nat item = Nat.of(index);
        ListExpr<BigInteger> list = ListExpr.of(Sort.NAT, a);
        SequenceExpr<BigInteger> sequence = SequenceExpr.of(Sort.NAT, a);
        List<BigInteger> changed = new ArrayList<>(a);
        Collections.reverse(changed);

        assertThat(list.reverse().value()).isEqualTo(changed);
        assertThat(list.append(ListExpr.of(Sort.NAT, b)).value())
                .isEqualTo(Stream.concat(a.stream(), b.stream()).toList());
        assertThat(list.size().value()).isEqualTo(sequence.size().value()).isEqualTo(a.size());
        assertThat(list.contains(item).value()).isEqualTo(a.contains(item.value()));
        assertThat(list.isDistinct().value()).isEqualTo(Set.copyOf(a).size() == a.size());
        assertThat(list.prepend(item).first().value()).isEqualTo(index);
        assertThat(list.prepend(item).rest().value()).isEqualTo(a);
        assertThat(sequence.push(item).value())
                .isEqualTo(Stream.concat(a.stream(), Stream.of(item.value())).toList());
        assertThat(sequence.setAt(item, Nat.of(9)).value())
                .isEqualTo(IntStream.range(0, a.size())
                        .mapToObj(i -> i == index ? BigInteger.valueOf(9) : a.get(i))
                        .toList());
        assertThat(solve((Var<BigInteger> q) -> sequence.getAt(item).evaluatesTo(q)))
                .containsExactlyElementsOf(a.stream().skip(index).limit(1).toList());
    }

    @Property(seed = "3", tries = 300)
    void setsAndMultisetsAgreeWithTheJdk(@ForAll long seed) {
        Random random = new Random(seed);
        List<BigInteger> a = numbers(random);
        List<BigInteger> b = numbers(random);
        BigInteger value = BigInteger.valueOf(random.nextInt(5));
        Nat item = Nat.of(value);
        SetExpr<BigInteger> s = SetExpr.of(Sort.NAT, Set.copyOf(a));
        SetExpr<BigInteger> t = SetExpr.of(Sort.NAT, Set.copyOf(b));
        MultisetExpr<BigInteger> m = MultisetExpr.of(Sort.NAT, a);
        List<BigInteger> both = Stream.concat(a.stream(), b.stream()).sorted().toList();
        List<BigInteger> lessOne = new ArrayList<>(a.stream().sorted().toList());
        lessOne.remove(value);

        assertThat(s.union(t).value()).containsExactlyElementsOf(new TreeSet<>(both));
        assertThat(s.intersection(t).value())
                .isEqualTo(a.stream().filter(b::contains).collect(Collectors.toSet()));
        assertThat(s.difference(t).value())
                .isEqualTo(a.stream().filter(x -> !b.contains(x)).collect(Collectors.toSet()));
        assertThat(s.isSubsetOf(t).value()).isEqualTo(b.containsAll(a));
        assertThat(s.contains(item).value()).isEqualTo(m.contains(item).value()).isEqualTo(a.contains(value));
        assertThat(s.insert(item).size().value())
                .isEqualTo(
                        Stream.concat(a.stream(), Stream.of(value)).distinct().count());
        assertThat(s.remove(item).value())
                .isEqualTo(a.stream().filter(x -> !x.equals(value)).collect(Collectors.toSet()));
        assertThat(m.concat(MultisetExpr.of(Sort.NAT, b)).value()).isEqualTo(both);
        assertThat(m.removeOne(item).value()).isEqualTo(lessOne);
        assertThat(m.removeAll(item).value())
                .isEqualTo(lessOne.stream().filter(x -> !x.equals(value)).toList());
        assertThat(m.insert(item).size().value()).isEqualTo(a.size() + 1);
        assertThat(m.insert(item).first().value()).isEqualTo(a.stream().reduce(value, BigInteger::min));
        assertThat(m.insert(item)
                        .rest()
                        .insert(m.insert(item).first())
                        .is(m.insert(item))
                        .value())
                .isTrue();
    }

    @Property(seed = "4", tries = 30)
    void nativeCodeAndNarrowingAgreeWithTheEquations(@ForAll long seed) {
        Random random = new Random(seed);
        for (Operation<?> operation : Theory.stock().operations()) {
            if (operation.equations().isEmpty()) {
                continue;
            }
            List<Sort<Object>> sorts = operation.declaration.parameters.stream()
                    .map(sort -> new Sort<>(Types.instantiate(sort, unused -> Prelude.NAT_SORT)))
                    .toList();
            List<Expr<Object>> arguments = sorts.stream()
                    .map(sort -> sort.constant(sort.values().limit(1 + random.nextInt(12)).stream()
                            .reduce((a, b) -> b)
                            .orElseThrow()))
                    .toList();
            List<Expr<Object>> unknowns =
                    sorts.stream().map(sort -> sort.var("v")).toList();
            Expr<Object> call = new Operation<>(operation.declaration).of(arguments.toArray());
            Expr<Object> open = new Operation<>(operation.declaration).of(unknowns.toArray());
            List<Term<?>> expected =
                    NaiveRewriter.evaluate(call.toTerm()).stream().toList();
            Var<Object> result = Var.named("result");
            Goal later = any(all(IntStream.range(0, sorts.size())
                    .mapToObj(i -> unknowns.get(i).is(arguments.get(i)))
                    .toList()));

            assertThat(solve(call.evaluatesTo(result)).<Term<?>>map(answer -> answer.term(result)))
                    .as("%s", call)
                    .containsExactlyElementsOf(expected);
            assertThat(solve(all(open.evaluatesTo(result), later)).<Term<?>>map(answer -> answer.term(result)))
                    .as("%s", call)
                    .containsExactlyElementsOf(expected);
        }
    }

    @Test
    void everyOperationTerminatesAndOnlyThePartialOnesLackCases() {
        assertThat(Theory.stock().operations()).allMatch(Operation::terminates);
        assertThat(Theory.stock().operations().stream()
                        .filter(operation -> !operation.equations().isEmpty())
                        .flatMap(operation -> Coverage.warnings((Op) operation.declaration.functor).stream())
                        .map(warning -> warning.message().replace("no equation covers ", "")))
                .containsExactlyInAnyOrder(
                        "div(_, 0)",
                        "mod(_, 0)",
                        "an equation may be missing for mod(_, _)",
                        "first([])",
                        "rest([])",
                        "first(bag{})",
                        "getAt(seq[], _)");
    }

    @Test
    void theFixedEquationsHaveTheirNumbers() {
        assertThat(Stream.of("add", "mul")
                        .flatMap(name -> Theory.stock().operation(name, Sort.NAT, Sort.NAT).equations().stream())
                        .map(equation -> equation.name() + ": " + equation.left() + " = " + equation.right()))
                .containsExactly(
                        "add.1: x + 0 = x",
                        "add.2: x + succ(y) = succ(x + y)",
                        "mul.1: x * 0 = 0",
                        "mul.2: x * succ(y) = x + x * y");
    }
}
