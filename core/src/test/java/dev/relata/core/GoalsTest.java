package dev.relata.core;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.constrain;
import static dev.relata.core.Goals.defer;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.isNumber;
import static dev.relata.core.Goals.isString;
import static dev.relata.core.Goals.project;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.whenBound;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Constraint;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class GoalsTest {
    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");
    private final Var<Integer> n = Var.named("n");

    private static List<String> shown(Goal goal) {
        return solve(goal).map(Answer::toString).toList();
    }

    @Test
    void aDisequalityFollowsBindingsOnBothSides() {
        assertThat(shown(all(differ(x, list(y)), unify(x, List.of("a")), unify(y, "a"))))
                .isEmpty();
    }

    @Test
    void aDisequalityOfPairsNeedsOnlyOnePartToDiffer() {
        Goal differs = differ(list(x, y), List.of(1, 2));
        assertThat(shown(all(differs, unify(x, 1), unify(y, 3)))).containsExactly("x: 1, y: 3");
        assertThat(shown(differs)).containsExactly("x: _.0, y: _.1 where (_.0 != 1 or _.1 != 2)");
    }

    @Test
    void aDisequalityOfLongListsDoesNotMultiply() {
        List<Var<Object>> left =
                Stream.generate(() -> Var.named("l")).limit(200).toList();
        List<Var<Object>> right =
                Stream.generate(() -> Var.named("r")).limit(200).toList();
        List<Goal> goals = new ArrayList<>(List.of(differ(list(left), list(right))));
        IntStream.range(0, 200).forEach(i -> goals.add(any(unify(list(left.get(i), right.get(i)), List.of(i, i)))));
        assertThat(shown(all(goals))).isEmpty();
    }

    @Test
    void anAbsentVariableIsCheckedWhenItIsBound() {
        assertThat(shown(all(absent(x, val(List.of("a"))), unify(x, "a")))).isEmpty();
        assertThat(shown(all(unify(x, "a"), absent(x, val(List.of("a")))))).isEmpty();
    }

    @Test
    void theOccursCheckIsAlwaysOn() {
        assertThat(shown(unify(x, list(x)))).isEmpty();
        assertThat(shown(fresh(a -> unify(a, list(a))))).isEmpty();
        assertThat(shown(fresh((a, b) -> all(unify(list(a, b), list(b, list(a)))))))
                .isEmpty();
    }

    @Test
    void kindsAreDisjointAndSimplifyDisequalities() {
        assertThat(shown(all(isString(x), isNumber(y), unify(x, y)))).isEmpty();
        assertThat(shown(all(isString(x), isNumber(y), differ(x, y))))
                .containsExactly("x: _.0, y: _.1 where num(_.1), str(_.0)");
    }

    /** The chains are longer than any recursion that the default stack holds. */
    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RANDOM")
    void aChainOfChoicesGivesItsFirstAnswer(Strategy strategy) {
        Goal chain = fresh(
                30_000,
                (List<Var<Integer>> bits) -> all(
                        bits.stream().map(bit -> any(eq(bit, 0), eq(bit, 1))).toList()));
        Goal left = succeed();
        Goal right = succeed();
        Goal alternatives = unify(x, 1);
        for (int i = 0; i < 30_000; i++) {
            left = all(left, any(succeed(), succeed()));
            right = all(any(fail(), succeed()), right);
            alternatives = any(fail(), alternatives);
        }
        for (Goal goal : List.of(chain, left, right, alternatives)) {
            assertThat(solve(goal).search(strategy).exists()).isTrue();
        }
    }

    @Test
    void aWideDisjunctionKeepsItsOrder() {
        List<Integer> numbers = IntStream.range(0, 1000).boxed().toList();
        assertThat(solve((Var<Integer> q) ->
                        any(numbers.stream().map(i -> eq(q, i)).toList())))
                .containsExactlyElementsOf(numbers);
    }

    @Test
    void veryManyFreshVariablesAreBuiltUnifiedAndPrinted() {
        Var<List<Object>> whole = Var.named("whole");
        Var<List<Object>> copy = Var.named("copy");
        Goal goal = fresh(
                200_000,
                (List<Var<Object>> items) ->
                        all(eq(whole, list(items)), Lists.append(whole, nil(), copy), eq(copy, whole)));
        assertThat(solve(List.of(copy), goal).first().orElseThrow().toString())
                .startsWith("copy: [_.0, _.1, ")
                .endsWith("_.199999]");
    }

    @Test
    void relationsMayBeMutuallyRecursive() {
        Relation1<List<Object>> even = relation("even", (self, items) -> {
            Relation1<List<Object>> odd = relation(
                    "odd",
                    (unused, rest) ->
                            fresh((Var<Object> h, Var<List<Object>> t) -> all(eq(rest, cons(h, t)), self.of(t))));
            return any(
                    eq(items, nil()),
                    fresh((Var<Object> h, Var<List<Object>> t) -> all(eq(items, cons(h, t)), odd.of(t))));
        });
        assertThat(solve((Var<List<Object>> q) -> even.of(q)).reified().limit(3).map(Answer::toString))
                .containsExactly("q: []", "q: [_.0, _.1]", "q: [_.0, _.1, _.2, _.3]");
    }

    @Test
    void aBodyIsBuiltOnce() {
        AtomicInteger builds = new AtomicInteger();
        Relation1<Integer> one = relation("one", (self, a) -> eq(a, builds.incrementAndGet()));
        assertThat(shown(all(one.of(n), one.of(n)))).containsExactly("n: 1");
        assertThat(shown(one.of(n))).containsExactly("n: 1");
    }

    @Test
    void aRelationThatOnlyCallsItselfStarvesNoOne() {
        Relation1<Integer> loop = relation("loop", Relation1::of);
        assertThat(solve((Var<Integer> q) -> any(loop.of(q), eq(q, 1))).first()).contains(1);
    }

    @Test
    void aRelationMayNotCaptureAVariable() {
        Relation1<Integer> capturing = relation("capturing", (self, a) -> eq(a, n));
        assertThatThrownBy(() -> shown(capturing.of(1)))
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("pass it as an argument");
    }

    @Test
    void projectSeesValuesAndEveryVariableInScope() {
        Relation2<Integer, Integer> twice = relation(
                "twice",
                (self, a, b) ->
                        fresh((Var<Integer> t) -> all(project(a, known -> eq(t, 2 * known.value())), eq(b, t))));
        assertThat(solve((Var<Integer> q) -> all(any(eq(n, 1), eq(n, 2)), twice.of(n, q))))
                .containsExactly(2, 4);
    }

    private static Goal from(Var<Integer> q, int start) {
        return any(eq(q, start), defer(() -> from(q, start + 1)));
    }

    @Test
    void deferLetsAMethodRecurse() {
        assertThat(solve((Var<Integer> q) -> from(q, 0)).limit(50_000).toList().get(49_999))
                .isEqualTo(49_999);
    }

    record Bit(Term<Integer> term) implements Goal {
        @Override
        public Goal definition() {
            return any(eq(term, 0), eq(term, 1));
        }
    }

    @Test
    void aUsersClassCanBeAGoal() {
        assertThat(shown(new Bit(n))).containsExactly("n: 0", "n: 1");
    }

    @Test
    void aUsersConstraintWakesOnlyForItsOwnVariables() {
        AtomicInteger checks = new AtomicInteger();
        Constraint even = (arguments, bindings) -> {
            checks.incrementAndGet();
            return arguments.get(0).isGround()
                    ? Constraint.Verdict.of((Integer) arguments.get(0).value() % 2 == 0)
                    : Constraint.Verdict.WAITS;
        };
        assertThat(shown(all(constrain("even", even, n), any(unify(x, 1)), any(unify(y, 2)))))
                .containsExactly("n: _.0, x: 1, y: 2 where even(_.0)");
        assertThat(checks).hasValue(1);
        assertThat(shown(all(constrain("even", even, n), each(n, List.of(1, 2, 3, 4)))))
                .containsExactly("n: 2", "n: 4");
    }

    @Test
    void aUsersConstraintCanBind() {
        Constraint length = (arguments, bindings) -> {
            if (arguments.get(0).isGround()) {
                bindings.unify(arguments.get(1), val(((String) arguments.get(0).value()).length()));
            }
            return arguments.get(0).isGround() ? Constraint.Verdict.HOLDS : Constraint.Verdict.WAITS;
        };
        assertThat(shown(all(constrain("length", length, x, n), unify(x, y), unify(y, "four"))))
                .containsExactly("x: \"four\", n: 4, y: \"four\"");
        assertThat(shown(all(constrain("length", length, x, val(3)), unify(x, "four"))))
                .isEmpty();
    }

    @Test
    void aConditionalAnswerIsNoPlainValue() {
        assertThatThrownBy(() -> solve((Var<Integer> q) -> all(eq(q, 1), whenBound(x, fail())))
                        .toList())
                .hasMessageContaining("holds only if [waiting(_.0)]");
    }
}
