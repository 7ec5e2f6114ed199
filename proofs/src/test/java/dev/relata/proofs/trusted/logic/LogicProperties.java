package dev.relata.proofs.trusted.logic;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.proofs.smt.engine.Primitives;
import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class LogicProperties {
    private static BigInteger number(Random random) {
        BigInteger size =
                new BigInteger(List.of(2, 8, 30, 31, 32, 61, 62, 63, 64, 90).get(random.nextInt(10)), random);
        return random.nextBoolean() ? size : size.negate();
    }

    @Property(seed = "1", tries = 5000)
    void fractionsAgreeWithBigIntegers(@ForAll long seed) {
        Random random = new Random(seed);
        BigInteger a = number(random);
        BigInteger b = number(random).abs().add(BigInteger.ONE);
        BigInteger c = number(random);
        BigInteger d =
                random.nextBoolean() ? BigInteger.ONE : number(random).abs().add(BigInteger.ONE);
        Rational x = Rational.of(a, b);
        Rational y = Rational.of(c, d);

        assertThat(x.plus(y)).isEqualTo(Rational.of(a.multiply(d).add(c.multiply(b)), b.multiply(d)));
        assertThat(x.times(y)).isEqualTo(Rational.of(a.multiply(c), b.multiply(d)));
        assertThat(Integer.signum(x.compareTo(y))).isEqualTo(a.multiply(d).compareTo(c.multiply(b)));
        assertThat(x.minus(x.floor())).isBetween(Rational.ZERO, Rational.ONE).isNotEqualTo(Rational.ONE);
        assertThat(Rational.parse(x.toString())).isEqualTo(x);
        if (c.signum() != 0) {
            assertThat(x.over(y)).isEqualTo(Rational.of(a.multiply(d), b.multiply(c)));
            assertThat(List.of(x.over(x.gcd(y)), y.over(x.gcd(y)))).allMatch(Rational::isInteger);
        }
    }

    @Test
    void instantiatingUnderABinderCapturesNothing() {
        Nodes nodes = new Nodes();
        Function<Integer, Node> index = number -> nodes.bound(number, Type.INT);
        BinaryOperator<Node> allBelow =
                (a, b) -> nodes.bind(Kind.FORALL, List.of(Type.INT), Type.BOOL, nodes.apply(Kind.LESS, a, b));
        Node body = allBelow.apply(index.apply(0), index.apply(1));

        assertThat(body.looseness).isEqualTo(1);
        assertThat(Binders.instantiate(nodes, body, List.of(index.apply(0)))).isEqualTo(body);
        assertThat(Binders.shift(nodes, body, 2)).isEqualTo(allBelow.apply(index.apply(0), index.apply(3)));
        assertThat(Binders.instantiate(nodes, body, List.of(nodes.variable("x", Type.INT)))
                        .isClosed())
                .isTrue();
    }

    @Test
    void bindingAndInstantiatingKeepVariablesApart() {
        Nodes nodes = new Nodes();
        List<Node> variables = List.of(nodes.variable("x", Type.INT), nodes.variable("y", Type.INT));
        Node formula = nodes.apply(Kind.LESS, variables);

        assertThat(Quantifiers.instance(nodes, Binders.forAll(nodes, variables, formula), variables))
                .isEqualTo(formula);
        assertThat(Binders.instantiate(nodes, nodes.bound(3, Type.INT), variables))
                .isEqualTo(nodes.bound(1, Type.INT));
    }

    /** The table of terms grows several times on the way. */
    @Test
    void eachTermIsMadeOnce() {
        Nodes nodes = new Nodes();
        Supplier<List<Node>> numerals = () -> IntStream.range(0, 3000)
                .mapToObj(i -> nodes.numeral(Rational.of(i), Type.INT))
                .toList();

        assertThat(Set.copyOf(numerals.get())).hasSize(3000).isEqualTo(Set.copyOf(numerals.get()));
    }

    /** The clauses of a term are trusted, so each must be true at the value that evaluation gives. */
    @Property(seed = "2", tries = 2000)
    void meaningsOfArithmeticAreTrue(
            @ForAll @IntRange(min = -9, max = 9) int a, @ForAll @IntRange(min = -4, max = 4) int b) {
        Nodes nodes = new Nodes();
        Node x = nodes.numeral(Rational.of(a), Type.INT);
        Node y = nodes.numeral(Rational.of(b), Type.INT);
        for (Kind kind :
                List.of(Kind.DIV, Kind.MOD, Kind.QUOTIENT, Kind.REMAINDER, Kind.MONUS, Kind.ABS, Kind.TO_INT)) {
            List<Node> arguments = kind == Kind.TO_INT
                    ? List.of(nodes.numeral(Rational.of(a).over(Rational.of(3)), Type.REAL))
                    : kind == Kind.ABS ? List.of(x) : List.of(x, y);
            Head head = new Head(
                    kind, "f", arguments.stream().map(each -> each.type).toList(), Type.INT);
            for (List<Node> clause : new Meanings(nodes).of(nodes.apply(head, arguments))) {
                assertThat(clause)
                        .as("%s on %s", kind, arguments)
                        .anyMatch(formula -> value(nodes, formula).equals(nodes.yes));
            }
        }
    }

    private static Node value(Nodes nodes, Node term) {
        return requireNonNull(Primitives.apply(
                nodes,
                term,
                term.arguments().stream().map(part -> value(nodes, part)).toList()));
    }
}
