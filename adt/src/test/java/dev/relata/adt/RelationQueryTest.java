package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.access.Handles;
import dev.relata.adt.access.RuleSearch;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.Quantification;
import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.budget.Halt;
import dev.relata.core.budget.Meter;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Term;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class RelationQueryTest {
    private static final Theory THEORY = Theory.parse("""
            rel even(Nat) | even(0) | even(n + 2) when even(n)
            rel odd(Nat) | odd(n) when not even(n)
            rel road(String, String, Int)
              | road("a", "b", 3) | road("b", "c", 3) | road("a", "c", 9) | road("c", "a", 1) | road("c", "d", 1)
            rel path(String, String) | path(x, z) when path(x, y) and road(y, z, _) | path(x, y) when road(x, y, _)
            rel distance(String, String, min Int)
              | distance(x, y, d) when road(x, y, d)
              | distance(x, z, d + e) when distance(x, y, d) and road(y, z, e)
            rel longest(String, max Int) | longest(x, d) when road(x, _, d)
            rel total(String, Int) | total(x, sum(bag{km for road(x, _, km)})) when road(x, _, _)
            rel member(T, List<T>) | member(x, [x | _]) | member(x, [_ | xs]) when member(x, xs)
            rel member(T, Set<T>) | member(x, s) when contains(s, x)
            rel each(T -> Bool, List<T>) | each(p, []) | each(p, [x | xs]) when p(x) and each(p, xs)
            rel apart(T, T, T) | apart(a, b, c) when a != b and b != c and a != c
            rel bools | bools when exists(a: Bool): apart(a, _, _)
            rel nats | nats when exists(a: Nat): apart(a, _, _)
            rel differ(T, T) | differ(x, y) when x != y | differ(x, y) when differ(y, x)
            rel single(List<Bool>) | single([_]) | single(xs) when single(xs)
            rel lists | lists when differ(a, b) and differ(b, c) and differ(a, c) and single(a) and single(b) and single(c)
            rel negative | negative when exists(n: Nat): first(bag{n, 0}) != 0
            rel share(Int, Int) | share(x, 12 / x) when x in -1..2
            rel walk(String, Set<String>)
              | walk("b", {"b"})
              | walk(z, insert(z, seen)) when walk(y, seen) and road(y, z, _) and not contains(seen, z)
            rel starts(List<Nat>, Bool)
              | starts(xs, b) when match xs { []: not b, [x | _] when x > 3: b = even(x), _: let n = size(xs) in even(n) and b }

            data Type = number | arrow(Type, Type)
            data Term = num(Nat) | var(String) | lam(String, Type, Term) | app(Term, Term)
            rel typed(Map<String, Type>, Term, Type)
              | typed(g, num(_), number)
              | typed(g, var(x), t) when lookup(g, x) = some(t)
              | typed(g, lam(x, a, e), arrow(a, b)) when typed(put(g, x, a), e, b)
              | typed(g, app(f, e), b) when typed(g, f, arrow(a, b)) and typed(g, e, a)
            rel unbound(String, Map<String, Type>) | unbound(x, g) when road(x, _, _) and lookup(g, x) != some(_)
            """);

    private static void assertAnswers(String query, String... expected) {
        assertAnswers(THEORY.query(query), expected);
    }

    private static void assertAnswers(Goal goal, String... expected) {
        Answers<String> answers =
                Queries.solve(goal).within(Budget.unlimited().steps(100_000)).map(Answer::toString);
        assertThat(answers.toList()).as("%s", goal).containsExactlyInAnyOrder(expected);
        assertThat(answers.stopReason()).as("%s", goal).isEqualTo(StopReason.COMPLETE);
    }

    private static String valueOf(String expression) {
        return THEORY.expression(expression).evaluate(Budget.unlimited()).toString();
    }

    @Test
    void recursionEndsAndGivesEachAnswerOnce() {
        assertAnswers("even(n) and n < 5", "n: 0", "n: 2", "n: 4");
        assertAnswers("(n = 2 or n = 3) and even(n)", "n: 2");
        assertAnswers("path(\"a\", y) and not path(y, y)", "y: \"d\"");
        assertAnswers("member(x, [1, 2, 1]) and member(true, {b})", "x: 1, b: true", "x: 2, b: true");
        assertAnswers("walk(\"d\", s)", "s: {\"b\", \"c\", \"d\"}");
        assertAnswers("each(x -> x < 2, [1, y])", "y: 0", "y: 1");
    }

    @Test
    void aRuleDoesNotApplyWhereItIsUndefined() {
        assertAnswers("share(x, y)", "x: -1, y: -12", "x: 1, y: 12", "x: 2, y: 6");
        assertAnswers("n < 2 and not even(1 / n)", "n: 1");
        assertAnswers("n < 2 and (1 / n = 1 or even(n))", "n: 1");
    }

    @Test
    void unknownsAreEnumeratedOnlyWhereTheyMustBe() {
        assertAnswers("typed(map{}, lam(\"x\", t, app(var(\"x\"), var(\"x\"))), u)");
        assertAnswers("typed(map{}, lam(\"x\", _, var(\"x\")), _)", "true");
        assertAnswers("bools");
        assertAnswers("nats", "true");
        assertAnswers("negative");
        assertThat(Queries.solve(THEORY.query("lists"))
                        .within(Budget.unlimited().steps(20_000))
                        .toList())
                .isEmpty();
        assertAnswers("odd(n) and n < 4", "n: 1", "n: 3");
        assertAnswers("unbound(x, map{\"a\": number})", "x: \"b\"", "x: \"c\"");
    }

    @Test
    void aBoundOnSizeEndsAGenerator() {
        assertAnswers(
                THEORY.query("typed(map{}, e, arrow(number, number))").upToSize(5),
                "e: lam(\"\", number, num(0))",
                "e: lam(\"\", number, var(\"\"))");
        assertAnswers(THEORY.query("odd(n)").upToSize(4), "n: 1", "n: 3");
    }

    @Test
    void aCallIsAConditionLikeAnyOther() {
        assertAnswers("b = even(n) and n < 2", "b: true, n: 0", "b: false, n: 1");
        assertAnswers("n < 3 and (if even(n) then n else 7) = 7", "n: 1");
        assertAnswers("n < 4 and (even(n) implies n = 2) and [odd(n)] != [true]", "n: 2");
        assertAnswers("starts([], a) and starts([5], b) and starts([1, 1], c)", "a: false, b: false, c: true");
        assertAnswers("starts([1], b)");
    }

    @Test
    void bestValuesAreKept() {
        assertAnswers("distance(\"a\", y, d)", "y: \"b\", d: 3", "y: \"c\", d: 6", "y: \"a\", d: 7", "y: \"d\", d: 7");
        assertAnswers("distance(\"a\", \"c\", 9)");
        assertAnswers("longest(\"a\", d)", "d: 9");
    }

    @Test
    void comprehensionsRangeOverTheirOwnVariables() {
        assertAnswers("total(x, n)", "x: \"a\", n: 12", "x: \"b\", n: 3", "x: \"c\", n: 2");
        assertAnswers("size({y for road(x, y, _)}) = 1 and road(x, _, _)", "x: \"b\"");
        assertThat(valueOf("({d for road(_, _, d)}, bag{d for road(_, _, d)})"))
                .isEqualTo("({1, 3, 9}, bag{1, 1, 3, 3, 9})");
        assertThat(valueOf("[sum({d for road(_, _, d)}), min(bag{d for road(_, _, d)}), max({d for road(_, _, d)})]"))
                .isEqualTo("[13, 1, 9]");
        assertThat(valueOf("size({y for road(y, _, _)}) + size({y for even(y) and y < 5})"))
                .isEqualTo("6");
        assertThat(valueOf("({n mod 2 for n < 4}, bag{n mod 2 for n < 4}, size({b for b or not b}))"))
                .isEqualTo("({0, 1}, bag{0, 0, 1, 1}, 2)");
        assertThat(valueOf("{x for road(x, _, _) and size({y for road(x, y, _)}) = 2}"))
                .isEqualTo("{\"a\", \"c\"}");
        assertThat(valueOf("if even(1) then min({n for n < 0}) else 5")).isEqualTo("5");
        assertThatThrownBy(() -> valueOf("min({n for n < 0})"))
                .isInstanceOf(UndefinedException.class)
                .hasMessageContaining("min({a for a < 0})");
    }

    @Test
    void aNegationDoesNotBind() {
        for (String query : List.of("not even(n)", "odd(n)", "road(x, _, _) and not road(x, _, n)")) {
            assertThatThrownBy(() -> Queries.solve(THEORY.query(query)).toList())
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("nothing can bind n", "not exists(n: ");
        }
        assertThat(Queries.solve(THEORY.query("not even(n) and n in Nat"))
                        .limit(2)
                        .toList())
                .hasToString("[n: 1, n: 3]");
    }

    private static RuleSearch.Outcome search(String query, long steps, List<List<Term<?>>> found) {
        Term<?> formula = Handles.open(THEORY.query(query)).formula();
        return RuleSearch.solve(
                formula,
                Quantification.freeIn(formula),
                RuleSearch.ANY_SIZE,
                new Meter(Budget.unlimited().steps(steps)),
                found::add);
    }

    @Test
    void aProverLearnsWhetherASearchMayHaveLostSolutions() {
        List<List<Term<?>>> found = new ArrayList<>();
        assertThat(search("odd(n) and n mod 3 = 0 and n < 9", 100_000, found))
                .isEqualTo(new RuleSearch.Outcome(true, false));
        assertThat(found).hasToString("[[3]]");
        assertThat(search("not share(0, 0)", 100_000, found)).isEqualTo(new RuleSearch.Outcome(true, true));
        assertThat(search("share(x, 0)", 100_000, found).metUndefined()).isTrue();
        assertThat(search("even(first(xs)) and size(xs) = 0", 100_000, found).metUndefined())
                .isTrue();
        found.clear();
        assertThat(search("n < 3 and forall(m: Nat): m < n implies even(m)", 100_000, found)
                        .isComplete())
                .isTrue();
        assertThat(found).extracting(String::valueOf).containsExactlyInAnyOrder("[0]", "[1]");
        assertThat(search("contains(map(x -> exists(k: Nat): k > x, [1]), false)", 100_000, found)
                        .isComplete())
                .isFalse();
        assertThatThrownBy(() -> search("even(n)", 1000, found)).isInstanceOf(Halt.class);
    }

    @Test
    void aProverGetsADerivation() {
        Meter meter = new Meter(Budget.unlimited());
        assertThat(RuleSearch.derivationOf(
                        Handles.open(THEORY.query("even(1 + 1)")).formula(), meter))
                .hasToString("even(2) by even.2\n  even(0) by even.1");
        assertThat(RuleSearch.derivationOf(Handles.open(THEORY.query("even(3)")).formula(), meter))
                .isNull();
        assertThat(meter.steps()).isPositive();
    }
}
