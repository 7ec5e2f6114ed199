package dev.relata.adt;

import static dev.relata.adt.Expressions.exists;
import static dev.relata.adt.Expressions.forall;
import static dev.relata.adt.Expressions.function;
import static dev.relata.adt.Expressions.let;
import static dev.relata.adt.Expressions.match;
import static dev.relata.adt.Expressions.tuple;
import static dev.relata.adt.Expressions.when;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.text.InputException;
import dev.relata.core.term.Pair;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Triple;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class ExpressionsTest {
    private final Nat n = Nat.var("n");
    private final Nat x = Nat.var("x");
    private final ListExpr<BigInteger> rest = ListExpr.var("rest", Sort.NAT);
    private final ListExpr<BigInteger> digits = ListExpr.ofElements(Nat.of(1), Nat.of(2), Nat.of(3));

    public record Span(Pair<Integer, String> ends) {}

    private static BigInteger big(long value) {
        return BigInteger.valueOf(value);
    }

    @Test
    void bindersKeepTheClassesOfTheirParts() {
        assertThat(let(Nat.of(3).plus(1), m -> m.times(m)).plus(1).value()).isEqualTo(17);
        assertThat(let(digits, xs -> xs.append(xs)).size().value()).isEqualTo(6);
        assertThat(match(digits, when(rest.prepend(x), x.isGreaterThan(1), x), when(rest, rest.size()))
                        .plus(1)
                        .value())
                .isEqualTo(4);
        assertThat(match(
                                OptionExpr.some(Nat.of(2)),
                                when(OptionExpr.none(Sort.NAT), Nat.of(0)),
                                when(OptionExpr.some(x), x))
                        .value())
                .isEqualTo(2);
        assertThatThrownBy(match(Nat.of(0), when(x.succ(), x))::value).isInstanceOf(UndefinedException.class);
    }

    @Test
    void functionsAreValues() {
        assertThat(digits.map(function(Nat::var, m -> m.times(2)))
                        .filter(function(Nat::var, m -> m.isGreaterThan(2)))
                        .fold(
                                Nat.of(0),
                                function(
                                        Nat::var,
                                        Nat::var,
                                        (sum, m) -> sum.times(10).plus(m)))
                        .value())
                .isEqualTo(46);
        FunctionExpr<BigInteger, BigInteger> next = FunctionExpr.of(Sort.NAT.generator("succ"));
        assertThat(next.apply(Nat.of(4)).value()).isEqualTo(5);
        assertThat(next.sort()).isEqualTo(Sort.functionOf(Sort.NAT, Sort.NAT));
        Function<BigInteger, Function<BigInteger, BigInteger>> adder =
                function(Nat::var, a -> function(Nat::var, b -> a.plus(b))).value();
        assertThat(adder.apply(big(2)).apply(big(3))).isEqualTo(5);
        assertThatThrownBy(() -> adder.apply(big(-1))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> FunctionExpr.of(Sort.NAT.generator("zero"))).hasMessageContaining("no function");
    }

    @Test
    void tuplesArePairsAndTriples() {
        assertThat(digits.zip(digits.rest()).value())
                .containsExactly(new Pair<>(big(1), big(2)), new Pair<>(big(2), big(3)));
        assertThat(OptionExpr.none(Sort.NAT).isNone().value()).isTrue();
        assertThat(OptionExpr.some(Nat.of(2)).isNone().value()).isFalse();
        assertThat(tuple(Nat.of(1), Bool.TRUE, OptionExpr.some(Nat.of(2))).value())
                .isEqualTo(new Triple<>(big(1), true, Optional.of(big(2))));
        assertThat(solve(tuple(x.plus(1), n).is(new Pair<>(big(3), big(4)))).toList())
                .hasToString("[x: 2, n: 4]");
        Var<Pair<BigInteger, Boolean>> both = Var.named("both");
        assertThat(solve(all(Sort.tupleOf(Sort.NAT, Sort.BOOL).contains(both), eq(both, new Pair<>(big(1), true))))
                        .toList())
                .hasToString("[both: (1, true)]");
        Sort<Span> spans = Sort.of(Span.class);
        assertThat(spans.argumentsOf(spans.generator("Span"))).containsExactly(Sort.tupleOf(Sort.INT, Sort.STRING));
        assertThat(spans.generator("Span")
                        .of(tuple(Int.of(1), StringExpr.of("a")))
                        .value())
                .isEqualTo(new Span(new Pair<>(1, "a")));
    }

    @Test
    void theyStandInEquationsAndQueries() {
        TheoryBuilder builder = Theory.builder();
        Operation<BigInteger> twice =
                builder.operation("twice", Sort.NAT, Sort.functionOf(Sort.NAT, Sort.NAT), Sort.NAT);
        FunctionExpr<BigInteger, BigInteger> f = FunctionExpr.var("f", Sort.NAT, Sort.NAT);
        Theory theory =
                builder.equation(twice.of(f, n), let(f.apply(n), f::apply)).build();

        assertThat(theory.expression("twice(x -> x * x, 3)").value()).isEqualTo(big(81));
        assertThat(solve(twice.of(function(Nat::var, m -> m.plus(2)), n).is(big(7)))
                        .toList())
                .hasToString("[n: 3]");
        assertThat(solve(n.isLessThan(6)
                                .and(exists(Nat::var, k -> n.is(k.times(2))).iff(Bool.FALSE)))
                        .map(answer -> answer.get(n))
                        .toList())
                .containsExactlyInAnyOrder(big(1), big(3), big(5));
    }

    @Test
    void aVariableMayBeBothBoundAndFree() {
        Nat sum = match(x.plus(1), when(x, x.times(2))).plus(x);

        assertThat(sum.variables()).hasToString("[x]");
        assertThat(sum.substitute(x, Nat.of(3)).value()).isEqualTo(11);
        assertThat(forall(x, x.isAtLeast(n)).variables()).hasToString("[n]");
    }

    @Test
    void textIsTakenApartAndPutTogether() {
        Bool claim = Theory.stock()
                .query("forall(k: Nat): match xs { [y | _] when y > k: true, _: size(map(succ, xs)) = 0 }");
        ExprView.Quantifier all = (ExprView.Quantifier) claim.view();
        ExprView.Match cases = (ExprView.Match) all.body().view();

        assertThat(all.variable().view()).isEqualTo(new ExprView.Variable("k"));
        assertThat(cases.cases().get(0).guard()).hasToString("y > k");
        assertThat(all.body().variables()).map(Object::toString).containsExactlyInAnyOrder("xs", "k");
        assertThat(rebuilt(claim).equalsUpToRenaming(claim)).isTrue();
        assertThat(claim.toString(3, 100)).startsWith("forall(").contains("...");
        for (String text : List.of("match m { map{k: 1, j: v}: (k, seq[j, v], {v}) }", "(x, x) -> \"a\"", "[-1, 0]")) {
            Expr<Object> parsed = Theory.stock().expression(text);
            assertThat(rebuilt(parsed).equalsUpToRenaming(parsed)).as(text).isTrue();
            assertThat(parsed.substitute(Map.of()).equalsUpToRenaming(parsed))
                    .as(text)
                    .isTrue();
        }
    }

    @Test
    void aBinderInTextCapturesNothing() {
        Expr<Object> host = Theory.stock().expression("let y = 1 in x + y");
        Expr<Object> guest = Theory.stock().expression("y * 2");
        Expr<Object> whole = host.substitute(Map.of(host.variables().get(0), guest));

        assertThat(whole.substitute(Map.of(guest.variables().get(0), Nat.of(10)))
                        .value())
                .isEqualTo(big(21));
        assertThat(((ExprView.Match) whole.view()).cases().get(0).body()).hasToString("y * 2 + y1");
    }

    @Test
    void aSubjectMayStartWithABracket() {
        Theory own = Theory.parse("op match(Nat): Set<Nat> | match(n) = {n}");

        assertThat(own.expression("match (1 + 2) * 3 { 9: (x -> x)(1) }").value())
                .isEqualTo(big(1));
        assertThat(own.expression("match (x -> x)(2) { n: match(n) = {2} }").value())
                .isEqualTo(true);
        assertThat(own.expression("match(1) = match 1 { n: {n} }").value()).isEqualTo(true);
        assertThat(own.expression("match match(1) { s: size(s) }").value()).isEqualTo(big(1));
        assertThat(own.expression("match match (1) { n: n + 1 } { n: n }").value())
                .isEqualTo(big(2));
    }

    @Test
    void misuseIsRefused() {
        Var<BigInteger> inner = Var.named("inner");
        Expr<List<BigInteger>> term = Sort.listOf(Sort.NAT).term(Terms.list(inner));

        assertThatThrownBy(() -> x.substitute(x.plus(1), n)).hasMessage("x + 1 is no variable");
        assertThatThrownBy(() -> x.substitute(x, Int.of(-1))).isInstanceOf(InputException.class);
        assertThatThrownBy(() -> exists(Nat.of(1), Bool.TRUE)).hasMessage("1 is no variable");
        assertThatThrownBy(() -> term.substitute(Nat.of(inner), n)).hasMessageContaining("inside the core term");
        assertThatThrownBy(() -> function(Nat.of(inner), term)).hasMessageContaining("inside the core term");
        assertThatThrownBy(match(Nat.of(1), when(x.plus(1), x))::value).isInstanceOf(InputException.class);
    }

    @Test
    void aLongListIsWalkedOnTheDefaultStack() {
        Expr<Object> list = Theory.stock().expression("[" + "n, ".repeat(20_000) + "n]");
        Expr<Object> part = list.substitute(Map.of(list.variables().get(0), Nat.of(1)));
        int length = 0;
        while (part.view() instanceof ExprView.Application cell
                && !cell.arguments().isEmpty()) {
            part = cell.arguments().get(1);
            length++;
        }
        assertThat(length).isEqualTo(20_001);
    }

    static Expr<?> rebuilt(Expr<?> whole) {
        ExprView view = whole.view();
        if (view instanceof ExprView.Application call) {
            return call.operation()
                    .of(call.arguments().stream().map(ExpressionsTest::rebuilt).toArray());
        } else if (view instanceof ExprView.Lambda lambda) {
            return function(lambda.parameter(), rebuilt(lambda.body()));
        } else if (view instanceof ExprView.Quantifier quantifier) {
            return quantifier.isUniversal()
                    ? forall(quantifier.variable(), quantifier.body())
                    : exists(quantifier.variable(), quantifier.body());
        } else if (view instanceof ExprView.Match match) {
            List<MatchCase<Object, Expr<?>>> cases = new ArrayList<>();
            match.cases().forEach(each -> cases.add(when(each.pattern(), each.guard(), rebuilt(each.body()))));
            return match(match.subject(), cases);
        }
        return whole;
    }
}
