package dev.relata.adt;

import static dev.relata.core.Goals.count;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Goals;
import dev.relata.core.Relation1;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryTest {
    private static final Theory THEORY = Theory.parse("""
            data Colour = red | green | blue
            data Rose = rose(Forest)
            data Forest = none | more(Rose, Forest)
            op spin(Nat): Nat | spin(n) = succ(spin(n))
            op fib(Nat): Nat | fib(0) = 0 | fib(1) = 1 | fib(n) = fib(n - 1) + fib(n - 2)
            op same(T, T): Bool | same(x, x) = true | same(_, _) = false
            op twice(T): List<T> | twice(x) = [x, x]
            op cap(Nat): Nat | cap(x) = 9 when x > 9 | cap(x) = x
            """);

    private static List<String> all(String query) {
        Answers<Answer> answers =
                solve(THEORY.query(query)).within(Budget.unlimited().steps(5_000_000));
        List<String> found = answers.stream().map(Answer::toString).toList();
        assertThat(answers.stopReason()).as(query).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            reverse(xs) = [1, 2, 3, 4, 5, 6, 7, 8]             ; 1
            reverse(xs) = xs and size(xs) = 3 and contains(xs, red) ; 5
            size(xs) = 2 and append(xs, [true]) = ys           ; 4
            s in Set<Colour>                                   ; 8
            s in Set<Set<Bool>>                                ; 16
            m in Multiset<Bool> and size(m) = 3                ; 4
            q in Sequence<Bool> and size(q) = 2                ; 4
            fib(n) = 6765 and n < 26                           ; 1
            gcd(x, 6) = 4                                      ; 0
            gcd(x, y) = 5 and x in 1..20 and y in 1..20        ; 11
            x - 1000000000000 = 5                              ; 1
            abs(i) = 3                                         ; 2
            spin(0) = 1 and x < 0                              ; 0
            distinct(xs) and size(xs) = 4 and contains(xs, red) ; 0
            same(c, d) and c != red                            ; 2
            twice(c) = [red, green]                            ; 0
            twice(if p then red else blue) = [c, d]            ; 2
            size(xs) = n and n < 3 and xs in List<Bool>        ; 7
            x + y = z and z + 1 <= x                           ; 0
            """)
    void endsWhateverTheOrderOfItsConjuncts(String query, int answers) {
        List<String> conjuncts = new ArrayList<>(List.of(query.split(" and ")));
        assertThat(all(query)).hasSize(answers).doesNotHaveDuplicates();
        Collections.reverse(conjuncts);
        assertThat(all(String.join(" and ", conjuncts))).hasSize(answers);
    }

    @Test
    void anEndlessBranchHidesNoAnswer() {
        assertThat(solve(THEORY.query("if p then spin(0) = n else n = 3"))
                        .first()
                        .orElseThrow())
                .hasToString("p: false, n: 3");
        assertThat(solve(THEORY.query("if p then n = 3 else spin(0) = n"))
                        .first()
                        .orElseThrow())
                .hasToString("p: true, n: 3");
    }

    @Test
    void enumerationGoesBySizeAndReachesEverything() {
        assertThat(solve(THEORY.query("x in Nat and y in Nat")).limit(6).map(Answer::toString))
                .containsExactly("x: 0, y: 0", "x: 0, y: 1", "x: 1, y: 0", "x: 0, y: 2", "x: 1, y: 1", "x: 2, y: 0");
        assertThat(solve(THEORY.query("x * y = 0")).limit(200).map(Answer::toString))
                .contains("x: 0, y: 9", "x: 9, y: 0")
                .doesNotHaveDuplicates();
        assertThat(THEORY.sort("Rose")
                        .values()
                        .limit(9)
                        .map(rose -> rose.toString().length())
                        .toList())
                .isSorted()
                .hasSize(9);
        assertThat(Sort.INT.values().limit(5).toList()).hasToString("[0, -1, 1, -2, 2]");
    }

    @Test
    void expressionsMixWithOtherGoals() {
        Var<BigInteger> x = Var.named("x");
        Nat y = Nat.var("y");
        Relation1<BigInteger> odd =
                relation("odd", (self, n) -> Nat.of(n).mod(2).is(1));
        Goal goal = Goals.all(Nat.of(x).plus(y).is(5), odd.of(x), neq(x, BigInteger.ONE), not(y.is(0)));

        assertThat(solve(goal).map(answer -> List.of(answer.get(x), answer.get(y), answer.get(y.times(10)))))
                .map(Object::toString)
                .containsExactly("[3, 2, 20]");
        assertThat(solve((Var<Integer> n) -> count(Nat.of(x).plus(y).is(5), n))).containsExactly(6);
        assertThat(solve(Sort.NAT.contains(val(BigInteger.valueOf(-1)))).exists())
                .isFalse();
        assertThat(solve(Goals.all(Sort.listOf(Sort.BOOL).contains(list(Var.<Boolean>named("p")))))
                        .toList())
                .hasSize(2);
    }

    @Test
    void anEquationAppliesOnlyWhereNoEarlierOneDoes() {
        Operation<BigInteger> cap = THEORY.operation("cap");
        Var<Object> after = Var.named("after");
        Var<Object> before = Var.named("before");

        assertThat(solve(cap.equations().get(1).rewrites(cap.of(3).toTerm(), after))
                        .map(Answer::toString))
                .containsExactly("after: 3");
        assertThat(solve(cap.equations().get(1).rewrites(cap.of(12).toTerm(), after))
                        .exists())
                .isFalse();
        assertThat(solve(cap.equations().get(1).rewrites(before, after)).toList())
                .hasSize(10);
        assertThat(solve(cap.equations().get(0).rewrites(before, val(9)))
                        .limit(2)
                        .map(Answer::toString))
                .containsExactly("before: cap(10)", "before: cap(11)");
    }

    @Test
    void oneStepRewritesAnyCallOnValues() {
        assertThat(solve(THEORY.rewrites(
                                THEORY.expression("[cap(1), 2 + 1 * 0]").toTerm(), Var.named("e")))
                        .map(Answer::toString))
                .containsExactlyInAnyOrder("e: [1, 2 + 1 * 0]", "e: [cap(1), 2 + 0]");
    }
}
