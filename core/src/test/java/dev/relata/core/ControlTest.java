package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.clause;
import static dev.relata.core.Goals.conda;
import static dev.relata.core.Goals.condu;
import static dev.relata.core.Goals.count;
import static dev.relata.core.Goals.each;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fail;
import static dev.relata.core.Goals.findAll;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.matche;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Goals.once;
import static dev.relata.core.Goals.project;
import static dev.relata.core.Goals.succeed;
import static dev.relata.core.Goals.whenBound;
import static dev.relata.core.Goals.whenGround;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(value = Strategy.class, mode = EnumSource.Mode.EXCLUDE, names = "RANDOM")
class ControlTest {
    private final Var<Integer> x = Var.named("x");
    private final Var<Integer> y = Var.named("y");
    private final Var<List<Integer>> xs = Var.named("xs");
    private final Var<List<Integer>> ys = Var.named("ys");
    private final Strategy strategy;

    ControlTest(Strategy strategy) {
        this.strategy = strategy;
    }

    private List<String> shown(Goal... goals) {
        return solve(all(goals)).search(strategy).map(Answer::toString).toList();
    }

    private static Goal among(Term<Integer> term, Integer... values) {
        return Lists.member(term, val(List.of(values)));
    }

    @Test
    void condaKeepsAllAnswersOfTheFirstConditionThatHasAny() {
        assertThat(shown(conda(all(fail(), eq(x, 0)), all(among(x, 1, 2), eq(y, x)), eq(x, 3))))
                .containsExactly("x: 1, y: 1", "x: 2, y: 2");
        assertThat(shown(conda(all(eq(x, 1), fail()), eq(x, 2)))).isEmpty();
    }

    @Test
    void conduAndOnceKeepOneAnswerPerCall() {
        assertThat(shown(condu(all(among(x, 1, 2), among(y, 3, 4)), eq(x, 5))))
                .containsExactly("x: 1, y: 3", "x: 1, y: 4");
        assertThat(shown(among(y, 3, 4), once(among(x, 1, 2)))).containsExactly("y: 3, x: 1", "y: 4, x: 1");
        assertThat(shown(once(Lists.length(xs, x)))).containsExactly("xs: [], x: 0");
    }

    @Test
    void negationWaitsForItsVariables() {
        assertThat(shown(not(among(x, 1, 2, 3, 4, 5, 6, 7, 9)), among(x, 7, 8, 9)))
                .containsExactly("x: 8");
        assertThat(shown(among(x, 1, 2), not(not(eq(x, 2))))).containsExactly("x: 2");
        assertThat(shown(not(fresh((Var<Integer> a) -> all(among(a, 1, 2), eq(a, x)))), among(x, 2, 3)))
                .containsExactly("x: 3");
    }

    @Test
    void aNegationThatCannotBeDecidedIsReported() {
        assertThatThrownBy(() -> shown(not(eq(x, 1))))
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("never decided");
        assertThatThrownBy(() -> shown(eq(x, 1), not(project(x, known -> eq(y, known))), any(eq(y, 2))))
                .hasMessageContaining("could not wait for y");
        Goal impossible = fresh(3, (List<Var<Integer>> v) -> all(Ints.range(v, 0, 1), Lists.distinct(list(v))));
        assertThatThrownBy(() -> shown(not(impossible))).hasMessageContaining("undecided");
    }

    @Test
    void findAllAndCountGatherWithoutBinding() {
        assertThat(shown(findAll(x, among(x, 3, 1, 3), xs), count(among(x, 5, 6), y)))
                .containsExactly("x: _.0, xs: [3, 1, 3], y: 2");
        assertThat(shown(findAll(x, fail(), xs))).containsExactly("x: _.0, xs: []");
        assertThat(shown(findAll(x, any(succeed(), succeed()), xs))).containsExactly("x: _.0, xs: [_.1, _.2]");
        assertThatThrownBy(() -> shown(findAll(x, neq(x, 1), xs))).hasMessageContaining("cannot keep the constraints");
    }

    @Test
    void delayedGoalsRunWhenTheirTermIsKnown() {
        assertThat(shown(whenBound(x, among(y, 1, 2)), eq(x, 0))).containsExactly("x: 0, y: 1", "x: 0, y: 2");
        assertThat(solve(List.of(y), all(whenGround(xs, items -> eq(y, items.size())), eq(xs, list(x, x)), eq(x, 4)))
                        .search(strategy)
                        .map(Answer::toString))
                .containsExactly("y: 2");
        assertThat(shown(whenBound(x, fail()))).containsExactly("x: _.0 where waiting(_.0)");
    }

    @Test
    void eachDrawsLazilyFromAnEndlessSource() {
        Iterable<Integer> naturals = () -> Stream.iterate(0, i -> i + 1).iterator();
        assertThat(solve((Var<Integer> q) ->
                                all(each(q, naturals), Ints.of(q).mod(100).is(7)))
                        .search(strategy)
                        .limit(3))
                .containsExactly(7, 107, 207);
    }

    @Test
    void matcheTriesEachPattern() {
        Goal goal = matche(
                xs,
                clause(nil(), eq(x, 0)),
                clause((Var<Integer> head, Var<List<Integer>> tail) -> clause(cons(head, tail), eq(x, head))));
        assertThat(shown(goal)).containsExactly("xs: [], x: 0", "xs: [_.0 | _.1], x: _.0");
    }

    @Test
    void listRelationsRunInEveryDirectionAndEnd() {
        Term<List<Integer>> known = val(List.of(1, 2, 3));
        assertThat(shown(Lists.append(xs, ys, known))).hasSize(4).contains("xs: [1], ys: [2, 3]");
        assertThat(shown(Lists.reverse(xs, known))).containsExactly("xs: [3, 2, 1]");
        assertThat(shown(Lists.permutation(xs, known))).hasSize(6).doesNotHaveDuplicates();
        assertThat(shown(Lists.select(x, known, val(List.of(1, 3))))).containsExactly("x: 2");
        assertThat(shown(Lists.length(xs, val(2)))).containsExactly("xs: [_.0, _.1]");
        assertThat(shown(Lists.length(known, x), Lists.nth(known, y, x))).containsExactly("x: 3, y: 2");
        assertThat(shown(Lists.nth(xs, val(1), val(7)))).containsExactly("xs: [_.0, 7 | _.1]");
        assertThat(shown(Lists.last(known, x))).containsExactly("x: 3");
        assertThat(shown(Lists.distinct(list(x, y)), among(x, 1), among(y, 1, 2)))
                .containsExactly("x: 1, y: 2");
        assertThat(shown(Lists.pairwise(
                        xs,
                        known,
                        relation("next", (self, a, b) -> Ints.of(a).plus(1).is(b)))))
                .containsExactly("xs: [0, 1, 2]");
        assertThat(shown(Lists.every(list(x, y), relation("bit", (self, a) -> among(a, 0, 1)))))
                .hasSize(4);
    }
}
