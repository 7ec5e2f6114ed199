package dev.relata.core;

import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.derives;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.planned;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.explain.Derivation.by;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.nil;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.Judgement;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RulesTest {
    private static final Budget SOME = Budget.unlimited().steps(200_000);

    private final Var<String> x = Var.named("x");
    private final Var<String> y = Var.named("y");
    private final Var<String> z = Var.named("z");
    private final Var<Integer> n = Var.named("n");
    private final Var<Integer> m = Var.named("m");
    private final Var<Integer> k = Var.named("k");
    private final Var<List<Integer>> xs = Var.named("xs");
    private final Var<List<Integer>> ys = Var.named("ys");
    private final Var<List<Integer>> zs = Var.named("zs");

    private final Relation2<String, String> link = Relation2.declare("link");
    private final Relation2<String, String> path = Relation2.declare("path");
    private final Relation1<Integer> even = Relation1.declare("even");
    private final Relation3<List<Integer>, List<Integer>, List<Integer>> append = Relation3.declare("append");

    RulesTest() {
        link.define(rule(link.of("a", "b")), rule(link.of("b", "c")), rule(link.of("c", "a")), rule(link.of("c", "d")));
        path.define(
                rule("longer", path.of(x, z)).when(path.of(x, y), link.of(y, z)),
                rule("direct", path.of(x, y)).when(link.of(x, y)));
        even.define(
                rule("zero", even.of(0)),
                rule("step", even.of(n))
                        .when(even.of(m), Ints.of(m).plus(2).is(n), Ints.of(m).isAtLeast(0)));
        append.define(
                rule("empty", append.of(nil(), ys, ys)),
                rule("more", append.of(cons(n, xs), ys, cons(n, zs))).when(append.of(xs, ys, zs)));
    }

    /** All the answers, which must be found within a few steps. */
    private static List<String> all(Answers<?> answers) {
        Answers<?> bounded = answers.within(SOME);
        List<String> found = bounded.stream().map(Object::toString).toList();
        assertThat(bounded.stopReason()).isEqualTo(StopReason.COMPLETE);
        return found;
    }

    @Test
    void leftRecursionOnACycleEndsAndGivesEachAnswerOnce() {
        assertThat(all(solve(path.of("a", y))))
                .containsExactlyInAnyOrder("y: \"a\"", "y: \"b\"", "y: \"c\"", "y: \"d\"");
        assertThat(all(solve(path.of(x, y)))).hasSize(12).doesNotHaveDuplicates();
        assertThat(all(solve(path.of("d", y)))).isEmpty();
    }

    @Test
    void aCallThatComesToCopyTermThroughRulesKeepsItsPlace() {
        Relation2<Integer, Integer> copy = Relation2.declare("copy");
        copy.define(rule(copy.of(n, m)).when(Goals.copyTerm(n, m)));
        Relation2<Integer, Integer> step = Relation2.declare("step");
        step.define(rule(step.of(n, m)).when(copy.of(n, m)));
        Relation1<Integer> value = Relation1.declare("value");
        value.define(rule(value.of(1)), rule(value.of(2)));

        assertThat(all(solve(List.of(m), planned(value.of(n), step.of(n, m)))))
                .containsExactlyInAnyOrder("m: 1", "m: 2");
    }

    @Test
    void boundsOnAnUnknownEndAnInfiniteRelation() {
        assertThat(all(solve(planned(even.of(n), Ints.of(n).isLessThan(7)))))
                .containsExactlyInAnyOrder("n: 0", "n: 2", "n: 4", "n: 6");
        assertThat(all(solve(planned(
                        even.of(n),
                        even.of(m),
                        Ints.of(n).isLessThan(3),
                        Ints.of(m).isLessThan(5)))))
                .hasSize(6);
        assertThat(all(solve(even.of(7)))).isEmpty();
        assertThat(solve(even.of(n)).limit(50).toList()).hasSize(50);
    }

    @Test
    void boundsThatMoveDoNotMakeTablesForEver() {
        Relation1<Integer> down = Relation1.declare("down");
        down.define(
                rule(down.of(5)),
                rule(down.of(n))
                        .when(down.of(m), Ints.of(n).plus(1).is(m), Ints.of(n).isAtLeast(0)));
        assertThat(all(solve(planned(down.of(n), Ints.of(n).isLessThan(3)))))
                .containsExactlyInAnyOrder("n: 0", "n: 1", "n: 2");
    }

    @Test
    void structuralRecursionRunsInEveryDirection() {
        assertThat(all(solve(append.of(xs, ys, List.of(1, 2))))).hasSize(3);
        assertThat(all(solve(append.of(List.of(1), List.of(2), zs)))).containsExactly("zs: [1, 2]");
        assertThat(all(solve(append.of(Terms.list(n, m), ys, zs))))
                .containsExactly("n: _.0, m: _.1, ys: _.2, zs: [_.0, _.1 | _.2]");
        assertThat(solve(append.of(xs, ys, zs)).limit(20).toList()).hasSize(20);
    }

    @Test
    void overlappingRulesRepeatNoAnswerAndNoCall() {
        Relation2<List<Integer>, List<Integer>> within = Relation2.declare("within");
        within.define(
                rule(within.of(nil(), nil())),
                rule(within.of(cons(n, xs), cons(n, ys))).when(within.of(xs, ys)),
                rule(within.of(xs, cons(n, ys))).when(within.of(xs, ys)));
        assertThat(all(solve(within.of(xs, List.of(1, 1, 2))))).hasSize(6).doesNotHaveDuplicates();
        List<Integer> ones = Collections.nCopies(40, 1);
        assertThat(all(solve(within.of(cons(val(1), val(List.of(1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 2))), ones))))
                .isEmpty();
    }

    @Test
    void twoCallsIntoOnePartAreTabled() {
        Relation1<List<Integer>> twice = Relation1.declare("twice");
        twice.define(
                rule(twice.of(nil())),
                rule(twice.of(Terms.list(n))),
                rule(twice.of(cons(n, cons(m, xs)))).when(twice.of(cons(m, xs)), twice.of(xs)));
        assertThat(all(solve(twice.of(Collections.nCopies(80, 1))))).hasSize(1);
    }

    @Test
    void aLongChainOfRelationsIsPlannedWithoutDeepRecursion() {
        Relation1<String> top = Relations.facts(List.of("a"), each -> each);
        for (int i = 0; i < 3000; i++) {
            Relation1<String> next = Relation1.declare("r" + i);
            next.define(rule(next.of(x)).when(top.of(x)));
            top = next;
        }
        assertThat(all(solve(top.of(x)))).containsExactly("x: \"a\"");
    }

    @Test
    void aLinearSearchWithRepeatsNeedsOneTable() {
        Relation2<Integer, List<Integer>> member = Relation2.declare("member");
        member.define(
                rule(member.of(n, cons(n, xs))), rule(member.of(n, cons(m, xs))).when(member.of(n, xs)));
        List<Integer> items = IntStream.range(0, 4000).map(i -> i / 2).boxed().toList();
        assertThat(all(solve(member.of(n, items)))).hasSize(2000);
    }

    @Test
    void aTableKeepsDisequalitiesAndLabelsFiniteDomains() {
        Relation2<String, String> apart = Relation2.declare("apart");
        apart.define(rule(apart.of(x, y)).when(neq(x, y)), rule(apart.of(x, y)).when(apart.of(y, x)));
        assertThat(all(solve(apart.of("a", y)))).containsExactly("y: _.0 where _.0 != \"a\"");
        assertThat(all(solve(Goals.all(apart.of(x, y), eq(x, y))))).isEmpty();

        Relation2<Integer, Integer> below = Relation2.declare("below");
        below.define(
                rule(below.of(n, m))
                        .when(
                                Ints.range(List.of(n, m), 0, 2),
                                Ints.of(n).plus(1).is(m)),
                rule(below.of(n, k)).when(below.of(n, m), below.of(m, k)));
        assertThat(all(solve(below.of(n, m)))).containsExactlyInAnyOrder("n: 0, m: 1", "n: 1, m: 2", "n: 0, m: 2");
    }

    @Test
    void aNegationWaitsForThePremiseThatBindsItsVariables() {
        Relation1<String> acyclic = Relation1.declare("acyclic");
        acyclic.define(
                rule(acyclic.of(x)).when(not(path.of(x, x))),
                rule(acyclic.of(x)).when(not(link.of(x, x)), eq(x, "d")));
        assertThat(all(solve(planned(acyclic.of(x), path.of("a", x))))).containsExactly("x: \"d\"");
        assertThat(all(solve(planned(not(fresh((Var<String> next) -> link.of(y, next))), link.of(x, y)))))
                .containsExactly("y: \"d\", x: \"c\"");
        assertThatThrownBy(() -> solve(acyclic.of(x)).toList())
                .hasMessageContainingAll("negation was never decided", "put fresh inside the not");
    }

    @Test
    void aRelationThatDependsOnItsOwnNegationIsRefusedWithTheCycle() {
        Relation1<Integer> honest = Relation1.declare("honest");
        Relation1<Integer> lying = Relation1.declare("lying");
        honest.define(rule(honest.of(n)).when(not(Goals.all(lying.of(n), even.of(n)))));
        lying.define(rule(lying.of(n)).when(honest.of(n)));
        assertThatThrownBy(() -> solve(lying.of(0)).exists())
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessage("honest depends on its own negation: honest -> lying -> honest");
    }

    @Test
    void wrongDefinitionsAreRefused() {
        Relation1<Integer> odd = Relation1.declare("odd");
        assertThatThrownBy(() -> odd.define(rule("a", odd.of(1)), rule("a", odd.of(3))))
                .hasMessage("odd has two rules named a");
        assertThatThrownBy(() -> odd.define(rule("a", even.of(1)))).hasMessageContaining("concludes even");
        assertThatThrownBy(() -> rule("a", eq(n, 1))).hasMessageContaining("one call");
        assertThatThrownBy(() -> even.define(rule(even.of(1)))).isInstanceOf(IllegalStateException.class);
        assertThatThrownBy(() -> odd.apply(1, 2)).hasMessage("odd takes 1 arguments, not 2");
        assertThatThrownBy(() -> solve(odd.of(1)).exists()).hasMessageContaining("odd");
        assertThatThrownBy(() -> odd.define(rule(odd.of(1)))).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void declaredRelationsCallEachOtherAndHaveAnyArity() {
        Relation1<List<Integer>> evenLength = Relation1.declare("evenLength");
        Relation1<List<Integer>> oddLength = Relation1.declare("oddLength");
        evenLength.define(list -> any(
                eq(list, nil()),
                fresh((Var<Integer> h, Var<List<Integer>> t) -> Goals.all(eq(list, cons(h, t)), oddLength.of(t)))));
        oddLength.define(rule(oddLength.of(cons(n, xs))).when(evenLength.of(xs)));
        assertThat(all(solve(oddLength.of(List.of(1, 2, 3))))).hasSize(1);
        assertThat(all(solve(oddLength.of(List.of(1, 2))))).isEmpty();

        Relation6<Integer, Integer, Integer, Integer, Integer, Integer> six = Relation6.declare("six");
        Relation7<Integer, Integer, Integer, Integer, Integer, Integer, Integer> seven = Relation7.declare("seven");
        Relation8<Integer, Integer, Integer, Integer, Integer, Integer, Integer, Integer> eight =
                Relation8.declare("eight");
        six.define((a, b, c, d, e, f) -> eq(a, f));
        seven.defineTabled((a, b, c, d, e, f, g) -> six.of(g, b, c, d, e, a));
        eight.define((a, b, c, d, e, f, g, h) -> seven.of(a, b, c, d, e, f, h));
        assertThat(all(solve(eight.apply(1, 2, 3, 4, 5, 6, 7, n)))).containsExactly("n: 1");

        Relation wide = Relation.declare("wide", 70);
        Object[] row = IntStream.range(0, 70).boxed().toArray();
        wide.define(rule(wide.apply(row)), rule(wide.apply(row)));
        row[69] = n;
        assertThat(all(solve(wide.apply(row)))).containsExactly("n: 69");
    }

    @Test
    void aRecursionThroughARelationWrittenAsAGoalIsTabled() {
        Relation2<String, String> reaches = Relation2.declare("reaches");
        Relation2<String, String> alias = Relations.relation("alias", (self, a, b) -> reaches.of(a, b));
        reaches.define(
                rule(reaches.of(x, z)).when(alias.of(x, y), link.of(y, z)),
                rule(reaches.of(x, y)).when(link.of(x, y)));
        assertThat(all(solve(reaches.of("a", y)))).hasSize(4);
    }

    @Test
    void aLeastColumnKeepsTheBestValue() {
        record Road(String from, String to, int km) {}
        Relation3<String, String, Integer> road = Relations.facts(
                List.of(new Road("a", "c", 9), new Road("a", "b", 2), new Road("b", "c", 3), new Road("c", "a", 1)),
                Road::from,
                Road::to,
                Road::km);
        Relation3<String, String, Integer> distance = Relation3.declare("distance");
        distance.defineLeast(
                rule("one", distance.of(x, y, n)).when(road.of(x, y, n)),
                rule("more", distance.of(x, z, k))
                        .when(
                                distance.of(x, y, n),
                                road.of(y, z, m),
                                Ints.of(n).plus(m).is(k)));
        assertThat(all(solve(distance.of("a", y, n))))
                .containsExactlyInAnyOrder("y: \"b\", n: 2", "y: \"c\", n: 5", "y: \"a\", n: 6");
        assertThat(all(solve(distance.of("a", "c", 9)))).isEmpty();
        assertThat(all(solve(planned(distance.of("a", y, n), distance.of(y, "b", m), neq(y, "b")))))
                .hasSize(2);
        assertThat(all(solve(derives(by("one", by("fact")), distance.of("a", "c", n)))))
                .isEmpty();
        assertThat(all(solve(derives(by("more", by("one", by("fact")), by("fact")), distance.of("a", "c", n)))))
                .containsExactly("n: 5");

        Relation2<String, Integer> longest = Relation2.declare("longest");
        longest.defineGreatest(rule(longest.of(x, n)).when(road.of(x, y, n)));
        assertThat(all(solve(longest.of("a", n)))).containsExactly("n: 9");
    }

    @Test
    void aDerivationListsPremisesInTheRulesOrder() {
        assertThat(all(explain(path.of("b", "d")))).containsExactly("""
                path("b", "d") by longer
                  path("b", "c") by direct
                    link("b", "c") by link.2
                  link("c", "d") by link.4""");
        Explanation split =
                explain(append.of(List.of(1), ys, List.of(1, 2))).first().orElseThrow();
        assertThat(split.answer().get(ys)).containsExactly(2);
        assertThat(split.derivation().premises().get(0).conclusion())
                .isEqualTo(Judgement.of("append", List.of(), List.of(2), List.of(2)));
    }

    @Test
    void otherRelationsAreLeavesUnderTheirNames() {
        Relation1<String> small = Relations.tabled("small", (self, a) -> any(eq(a, "a"), eq(a, "b")));
        Relation1<String> good = Relation1.declare("good");
        good.define(rule("either", good.of(x))
                .when(any(small.of(x), link.of("c", x)), Lists.member(x, val(List.of("b", "d")))));
        assertThat(all(explain(good.of(x)))).containsExactlyInAnyOrder("""
                good("b") by either
                  small("b") by definition
                  member("b", ["b", "d"]) by definition""", """
                good("d") by either
                  link("c", "d") by link.4
                  member("d", ["b", "d"]) by definition""");
    }

    @Test
    void anOutlineIsCheckedAndItsHolesAreFilled() {
        assertThat(solve(derives(by("step", by("step", by("zero"))), even.of(4)))
                        .exists())
                .isTrue();
        assertThat(solve(derives(by("step", by("zero")), even.of(4))).exists()).isFalse();
        assertThat(solve(derives(by("stride", by("zero")), even.of(2))).exists())
                .isFalse();
        assertThat(all(solve(derives(by("step", by("zero")), even.of(n))))).containsExactly("n: 2");

        Var<Derivation> hole = Var.named("hole");
        Derivation found = solve(derives(by("step", hole), even.of(4)))
                .first()
                .orElseThrow()
                .get(hole);
        assertThat(found).hasToString("even(2) by step\n  even(0) by zero");
        assertThat(solve(Goals.all(derives(hole, even.of(2)), Goals.unify(hole, found)))
                        .exists())
                .isTrue();
        assertThat(all(explain(by("longer", hole, by("link.4")), path.of("b", y))))
                .containsExactly(all(explain(path.of("b", "d"))).get(0));
        assertThatThrownBy(() -> derives(hole, Goals.all(even.of(0), even.of(2))))
                .hasMessageContaining("has 2");
    }

    @Test
    void aSharedStepIsCheckedAndPrintedOnce() {
        Relation1<Integer> full = Relation1.declare("full");
        full.define(
                rule("leaf", full.of(0)),
                rule("node", full.of(n))
                        .when(
                                full.of(m),
                                full.of(m),
                                Ints.of(m).plus(1).is(n),
                                Ints.of(m).isAtLeast(0)));
        Derivation tree =
                explain(full.of(60)).within(SOME).first().orElseThrow().derivation();
        assertThat(tree.steps()).hasSize(61);
        assertThat(tree.toString().lines()).hasSize(121);
        assertThat(all(solve(derives(tree, full.of(n))))).containsExactly("n: 60");
    }

    @Test
    void aDeepDerivationIsBuiltRebuiltAndCheckedInLinearWork() {
        int depth = 50_000;
        Goal call = append.of(Collections.nCopies(depth, 7), List.of(1), zs);
        Budget linear = Budget.unlimited().steps(10L * depth);
        Derivation found = explain(call).within(linear).first().orElseThrow().derivation();
        Derivation copy = null;
        for (Derivation step : found.steps()) {
            copy = Derivation.of(step.conclusion(), step.rule(), copy == null ? List.of() : List.of(copy));
        }
        assertThat(found.equals(copy)).isTrue();
        assertThat(solve(derives(copy, call)).within(linear).exists()).isTrue();
    }
}
