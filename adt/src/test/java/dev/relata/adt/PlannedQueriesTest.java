package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Queries that end only if the planner finds the right order, with the premises written in a bad one. */
class PlannedQueriesTest {
    private static final Theory THEORY = Theory.parse("""
            data Token = open | close | plus | one
            data Sum = unit | both(Sum, Sum)
            rel parses(Sum, List<Token>, List<Token>)
              | parses(unit, [one | rest], rest)
              | parses(both(b, a), s, u) when parses(a, t, u) and parses(b, s, [plus | t])
              | parses(e, [open | s], u) when parses(e, s, [close | u])
            rel reads(Sum, List<Token>, List<Token>)
              | reads(unit, [one | rest], rest)
              | reads(both(b, a), [plus | s], u) when reads(a, t, u) and reads(b, s, t)
            rel balanced(List<Token>)
              | balanced([])
              | balanced([open | append(xs, [close])]) when balanced(xs)
              | balanced(append(xs, ys)) when balanced(xs) and balanced(ys)
            rel fib(Nat, Nat) | fib(0, 0) | fib(1, 1) | fib(n + 2, a + b) when fib(n + 1, b) and fib(n, a)
            rel collatz(Nat)
              | collatz(1)
              | collatz(n) when collatz(n / 2) and n > 1 and n mod 2 = 0
              | collatz(n) when collatz(3 * n + 1) and n > 1 and n mod 2 = 1
            rel even(Nat) | even(0) | even(n + 2) when even(n)
            rel power(Nat) | power(1) | power(2 * n) when power(n)
            rel jugs(Nat, Nat)
              | jugs(0, 0)
              | jugs(3, b) when jugs(_, b)
              | jugs(a, 5) when jugs(a, _)
              | jugs(0, b) when jugs(_, b)
              | jugs(a, 0) when jugs(a, _)
              | jugs(a - k, b + k) when jugs(a, b) and k = min(a, 5 - b)
              | jugs(a + k, b - k) when jugs(a, b) and k = min(b, 3 - a)
            data Formula = p | q | pair(Formula, Formula) | either(Formula, Formula) | to(Formula, Formula)
            rel follows(List<Formula>, Formula)
              | follows([a | _], a)
              | follows([_ | g], a) when follows(g, a)
              | follows(g, pair(a, b)) when follows(g, a) and follows(g, b)
              | follows(g, a) when follows(g, pair(a, _))
              | follows(g, b) when follows(g, pair(_, b))
              | follows(g, either(a, _)) when follows(g, a)
              | follows(g, either(_, b)) when follows(g, b)
              | follows(g, c) when follows(g, either(a, b)) and follows([a | g], c) and follows([b | g], c)
              | follows(g, to(a, b)) when follows([a | g], b)
              | follows(g, b) when follows(g, to(a, b)) and follows(g, a)
            data Re = letter(Nat) | star(Re)
            rel matches(Re, List<Nat>)
              | matches(letter(c), [c])
              | matches(star(_), [])
              | matches(star(a), append(s, t)) when matches(a, s) and matches(star(a), t)
            data Code = lit(Int) | argument | less(Code) | sum(Code, Code) | ifZero(Code, Code, Code) | again(Code)
            data Value = whole(Int)
            rel yields(Code, Value, Code, Value)
              | yields(_, _, lit(k), whole(k))
              | yields(_, v, argument, v)
              | yields(f, v, less(a), whole(i - 1)) when yields(f, v, a, whole(i))
              | yields(f, v, sum(a, b), whole(i + j)) when yields(f, v, b, whole(j)) and yields(f, v, a, whole(i))
              | yields(f, v, again(a), w) when yields(f, u, f, w) and yields(f, v, a, u)
              | yields(f, v, ifZero(c, a, _), w) when yields(f, v, a, w) and yields(f, v, c, whole(0))
              | yields(f, v, ifZero(c, _, b), w) when yields(f, v, b, w) and k != 0 and yields(f, v, c, whole(k))
            rel operand(List<Token>, List<Token>) | operand([one | r], r) | operand([open | s], r) when terms(s, [close | r])
            rel terms(List<Token>, List<Token>) | terms(s, r) when operand(s, r) | terms(s, r) when operand(t, r) and terms(s, [plus | t])
            rel link(Nat, Nat) | link(0, 1) | link(1, 2) | link(2, 0) | link(2, 3)
            rel hops(Nat, Nat, Nat)
              | hops(x, x, 0) when link(x, _)
              | hops(x, z, n + 1) when hops(x, y, n) and link(y, z)
            """);

    private static List<Answer> all(Goal query) {
        Answers<Answer> answers = Queries.solve(query).within(Budget.unlimited().steps(300_000));
        List<Answer> found = answers.toList();
        assertThat(answers.stopReason()).isEqualTo(StopReason.COMPLETE);
        assertThat(found.stream().map(Answer::toString)).doesNotHaveDuplicates();
        return found;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            parses(e, [one, plus, one, plus, open, one, close], []); 2
            parses(e, [one, plus], []); 0
            reads(e, [plus, plus, one, one, one], []); 1
            balanced([open, close, open, open, close, close]); 1
            balanced([open, close, close]); 0
            balanced(xs) and size(xs) = 6; 5
            fib(80, x) and x = 23416728348467685; 1
            fib(n, x) and n < 10; 10
            collatz(27); 1
            power(n) and n < 1000000000000000; 50
            follows([], to(either(p, q), either(q, p))); 1
            follows([], to(p, to(to(p, q), q))); 1
            matches(star(star(letter(1))), [1, 1, 2]); 0
            matches(star(star(letter(1))), [1, 1]); 1
            yields(ifZero(argument, lit(0), sum(argument, again(less(argument)))), whole(0), again(lit(9)), w); 1
            yields(ifZero(argument, lit(0), sum(argument, again(less(argument)))), whole(0), again(lit(9)), whole(45)); 1
            yields(ifZero(argument, lit(0), sum(argument, again(less(argument)))), whole(0), again(lit(9)), whole(44)); 0
            terms([one, x, one], []); 1
            terms([x, y, z], []); 2
            jugs(a, b); 16
            jugs(a, 4); 2
            hops(0, y, n) and n < 5; 6
            """)
    void ends(String query, int answers) {
        assertThat(all(THEORY.query(query))).hasSize(answers);
    }

    @Test
    void aBoundOnSizeEndsAGeneratorWhoseRecursionIsNotStructural() {
        assertThat(all(THEORY.query("balanced(xs)").upToSize(9))).hasSize(1 + 1 + 2);
    }

    @Test
    void manyCountdownsTakeLinearWork() {
        assertThat(all(THEORY.query("even(100000)"))).hasSize(1);
        assertThat(all(THEORY.query("even(n) and n in 1..4000 and not even(n + 1)")))
                .hasSize(2000);
    }

    @Test
    void noRuleRunsFarAheadOnItsOwnResults() {
        Answers<Answer> first = Queries.solve(THEORY.query("balanced(xs)"))
                .within(Budget.unlimited().steps(300_000).answers(20));
        assertThat(first.toList()).hasSize(20);
    }
}
