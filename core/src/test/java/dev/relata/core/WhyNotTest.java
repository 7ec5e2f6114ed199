package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Rules.rule;
import static dev.relata.core.Rules.whyNot;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.cons;
import static dev.relata.core.term.Terms.nil;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.explain.Derivation;
import dev.relata.core.explain.Judgement;
import dev.relata.core.explain.RuleAttempt;
import dev.relata.core.explain.WhyNot;
import dev.relata.core.explain.WhyNot.CallFailure;
import dev.relata.core.goal.Goal;
import dev.relata.core.machine.Aggregate;
import dev.relata.core.machine.Computation;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StoppedException;
import dev.relata.core.search.TraceEvent;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class WhyNotTest {
    private static final Term<Object> NUMBER = compound("number");

    private final Var<String> x = Var.named("x");
    private final Var<String> y = Var.named("y");
    private final Var<String> z = Var.named("z");
    private final Var<Integer> n = Var.named("n");
    private final Var<Integer> m = Var.named("m");
    private final Var<Integer> k = Var.named("k");
    private final Var<Object> a = Var.named("a");
    private final Var<Object> b = Var.named("b");
    private final Var<Object> e = Var.named("e");
    private final Var<Object> f = Var.named("f");

    private final Relation2<String, String> link = rows("link", "a b", "b c", "c a", "c d");
    private final Relation2<String, String> path = Relation2.declare("path");
    private final Relation1<Integer> even = Relation1.declare("even");
    private final Relation2<Object, Object> typed = Relation2.declare("typed");

    WhyNotTest() {
        path.define(
                rule("longer", path.of(x, z)).when(path.of(x, y), link.of(y, z)),
                rule("direct", path.of(x, y)).when(link.of(x, y)));
        even.define(
                rule("zero", even.of(0)),
                rule("step", even.of(n))
                        .when(even.of(m), Ints.of(m).plus(2).is(n), Ints.of(m).isAtLeast(0)));
        typed.define(
                rule("t_lam", typed.apply(compound("lam", a, e), compound("arrow", a, b)))
                        .when(typed.apply(e, b)),
                rule("t_true", typed.apply(compound("yes"), compound("bool"))),
                rule("t_num", typed.apply(compound("num", n), NUMBER)),
                rule("t_app", typed.apply(compound("app", f, e), b))
                        .when(typed.apply(f, compound("arrow", a, b)), typed.apply(e, a)));
    }

    /** A relation with a rule for each pair of words. */
    private static Relation2<String, String> rows(String name, String... pairs) {
        Relation2<String, String> relation = Relation2.declare(name);
        relation.define(Stream.of(pairs)
                .map(pair -> rule(relation.apply((Object[]) pair.split(" ", -1))))
                .toList());
        return relation;
    }

    private static WhyNot failure(Goal goal) {
        return whyNot(goal).orElseThrow();
    }

    private static String text(Goal goal) {
        return failure(goal) + "\n";
    }

    @Test
    void aGoalWithAnAnswerHasNoFailure() {
        assertThat(whyNot(path.of("a", "d"))).isEmpty();
        assertThat(whyNot(even.of(n))).isEmpty();
    }

    @Test
    void theNearestRuleIsTheOneThatFitsTheInputs() {
        assertThat(text(typed.apply(compound("app", compound("num", 7), compound("yes")), Var.named("t"))))
                .isEqualTo("""
                        typed(app(num(7), yes), t) fails
                          t_app needs typed(num(7), arrow(a, t)): no rule fits
                            t_num gives typed(num(7), number)
                        """);
        assertThat(text(typed.apply(compound("lam", NUMBER, compound("yes")), NUMBER)))
                .contains("t_lam gives typed(lam(number, yes), arrow(number, bool))")
                .doesNotContain("t_num");
    }

    @Test
    void theArgumentsAreFilledInFromThePremisesThatWereMet() {
        Term<Object> function = compound("lam", NUMBER, compound("num", 1));
        WhyNot failure = failure(typed.apply(compound("app", function, compound("yes")), b));

        assertThat(failure.furthest().orElseThrow().met())
                .containsExactly(Judgement.of("typed", function, compound("arrow", NUMBER, NUMBER)));
        assertThat(failure.cause()).isInstanceOfSatisfying(WhyNot.OfCall.class, call -> {
            assertThat(call.judgement()).isEqualTo(Judgement.of("typed", compound("yes"), NUMBER));
            assertThat(call.instead()).contains(Judgement.of("typed", compound("yes"), compound("bool")));
        });
    }

    @Test
    void twoUnknownsOfOneCallNeverShareAName() {
        Term<Object> inner = compound("app", compound("num", 7), compound("yes"));

        assertThat(failure(typed.apply(compound("app", inner, compound("yes")), b))
                        .cause()
                        .subject())
                .hasToString("typed(num(7), arrow(a2, arrow(a, b)))");
    }

    @Test
    void aCycleEndsAndIsNotTheCause() {
        WhyNot failure = failure(path.of("d", "a"));

        assertThat(failure.toString()).contains("longer needs path(\"d\", y2): that leads in a circle");
        assertThat(failure.cause().subject().toString()).startsWith("link(\"d\", ");
    }

    @Test
    void aPremiseThatFailsWhateverTheEarlierOnesGiveIsShownSo() {
        assertThat(failure(path.of("a", "z")).attempts().get(0))
                .hasToString("longer needs link(y, \"z\"): no rule fits");
    }

    @Test
    void ofSeveralWaysItFollowsTheOneThatGetsFurthest() {
        Relation2<String, String> member = rows("member", "bob guests", "bob staff", "bob chess");
        Relation2<String, String> owns = rows("owns", "staff plan", "board plan");
        Relation2<String, String> site = rows("site", "board hq");
        Relation2<String, String> opens = Relation2.declare("opens");
        opens.define(rule("owner", opens.of(x, y)).when(owns.of(x, y), site.of(x, "hq")));
        Relation2<String, String> may = Relation2.declare("may");
        may.define(
                rule("public", may.of(x, z)).when(owns.of("all", z)),
                rule("group", may.of(x, z)).when(member.of(x, y), opens.of(y, z)));

        WhyNot failure = failure(may.of("bob", "plan"));

        assertThat(failure.toString()).contains("group has member(\"bob\", \"staff\"), among others");
        assertThat(failure.cause().subject()).hasToString("site(\"staff\", \"hq\")");
    }

    @Test
    void ofTwoRulesThatGetEquallyFarTheOneWithLessLeftIsTheCause() {
        Relation1<String> fine = Relation1.declare("fine");
        fine.define(
                rule("long", fine.of(x)).when(link.of(x, y), path.of("d", y), link.of(y, z)),
                rule("short", fine.of(x)).when(link.of(x, y), not(link.of(y, "c"))));

        assertThat(failure(fine.of("a")).attempts()).map(RuleAttempt::untried).containsExactly(1, 0);
        assertThat(failure(fine.of("a")).cause()).isInstanceOf(WhyNot.OfNegation.class);
    }

    @Test
    void conditionsFixAnArgumentAndGuardTheRecursion() {
        assertThat(text(even.of(3))).isEqualTo("""
                even(3) fails
                  step needs even(1)
                    step needs -1 >= 0: m >= 0 is false
                """);
    }

    @Test
    void aCallThatFailsByItselfIsBlamedBeforeAnEndlessRecursion() {
        Relation1<Object> grows = Relation1.declare("grows");
        grows.define(rule("more", grows.of(a)).when(grows.apply(compound("s", a)), link.of("d", "a")));

        assertThat(failure(grows.apply(0)).attempts().get(0))
                .hasToString("more needs link(\"d\", \"a\"): no rule fits");
    }

    @Test
    void anInfiniteRelationUnderBoundsEnds() {
        assertThat(text(all(even.of(n), Ints.of(n).isLessThan(8), Ints.of(n).isGreaterThan(6))))
                .startsWith("even(n) and n < 8 and n > 6 fails")
                .contains("it needs 0 > 6: n > 6 is false");
        assertThat(text(all(
                        Ints.of(n).plus(1).times(2).isLessThan(Ints.of(m)),
                        Ints.of(n).isBetween(0, 9),
                        eq(m, 1))))
                .contains("it needs (n + 1) * 2 < 1 and n in 0..9: no values make it true");
    }

    @Test
    void aNegationShowsTheDerivationThatBlocksIt() {
        Relation1<String> safe = Relation1.declare("safe");
        safe.define(rule("acyclic", safe.of(x)).when(not(path.of(x, "c")), link.of(x, y)));

        assertThat(text(safe.of("a"))).isEqualTo("""
                safe("a") fails
                  acyclic needs not path("a", "c"): the opposite holds
                    path("a", "c") by longer
                      path("a", "b") by direct
                        link("a", "b") by link.1
                      link("b", "c") by link.2
                """);
        assertThat(text(not(Goals.fresh((Var<String> next) -> all(link.of("a", next), link.of(next, "c"))))))
                .isEqualTo("""
                        not (link("a", a) and link(a, "c")) fails: the opposite holds
                          link("a", "b") by link.1
                          link("b", "c") by link.2
                        """);
    }

    @Test
    void rowsAndRelationsWrittenAsGoalsAreLeaves() {
        Relation2<String, Integer> age = Relations.facts(Map.of("Ada", 36).entrySet());
        Relation1<String> vowel = Relations.relation("vowel", (self, letter) -> any(eq(letter, "a"), eq(letter, "e")));

        assertThat(text(age.of("Ada", 7))).isEqualTo("""
                facts("Ada", 7) fails: no such row
                  facts("Ada", 36) holds instead
                """);
        assertThat(text(all(link.of("a", x), vowel.of(x)))).endsWith("it needs vowel(\"b\"): it has no answer\n");
    }

    @Test
    void eachAlternativeOfAGoalHasItsAttempt() {
        WhyNot failure = failure(any(even.of(1), all(link.of("a", x), neq(x, "b"))));

        assertThat(failure.attempts())
                .map(RuleAttempt::toString)
                .containsExactly("it needs even(1)", "it needs \"b\" != \"b\": x != \"b\" is false");
    }

    @Test
    void aComputationAndAnAggregateTellTheirValue() {
        Goal half = new Computation(
                List.of(n),
                m,
                (machine, inputs) -> inputs[0].equals(Terms.val(8)) ? Terms.val(4) : null,
                (machine, arguments) -> false,
                compound("half", n));
        Relation2<Integer, Integer> halves = Relation2.declare("halves");
        halves.define(rule("only", halves.of(n, m)).when(half));
        Goal degree = new Aggregate(Aggregate.Kind.COUNT, List.of(y), y, link.of("c", y), Terms.val(3));

        assertThat(failure(halves.of(8, 5)).attempts().get(0)).hasToString("only needs half(8) = 5: half(8) is 4");
        assertThat(failure(halves.of(7, k)).cause().verdict()).isEqualTo("half(7) is undefined");
        assertThat(text(degree)).isEqualTo("count(link(\"c\", y)) = 3 fails: count(link(\"c\", y)) is 2\n");
    }

    @Test
    void aValueThatIsNotTheLeastIsNotBlamedOnTheRules() {
        Relation2<String, Integer> cost = Relation2.declare("cost");
        cost.defineLeast(
                rule(cost.of("a", 9)),
                rule(cost.of("a", 4)),
                rule("far", cost.of(x, 1)).when(link.of(x, "z")));

        assertThat(text(cost.of("a", 9))).isEqualTo("""
                cost("a", 9) fails: only the best value is kept
                  cost("a", 4) holds instead
                """);
        assertThat(text(cost.of("b", 9))).contains("far needs link(\"b\", \"z\")");
    }

    @Test
    void codeThatLooksAtItsArgumentsRunsOnlyAfterThePremisesBeforeIt() {
        Relation1<String> loud = Relation1.declare("loud");
        loud.define(rule("only", loud.of(x))
                .when(link.of(x, y), Goals.project(y, word -> eq(z, word.value() + "!")), link.of(z, x)));

        assertThat(failure(loud.of("a")).cause().subject()).hasToString("link(\"b!\", \"a\")");
    }

    @Test
    void aBinderFitsWhateverItsNomIsCalled() {
        Nom mine = Nom.named("mine");
        Nom yours = Nom.named("yours");
        Relation2<Object, String> constant = Relation2.declare("constant");
        constant.define(
                rule("body", constant.apply(Nominal.binder(mine, y), "yes")).when(link.of(y, "b")));
        Term<?> asked = Nominal.binder(yours, Terms.val("d"));

        assertThat(failure(constant.apply(asked, "yes")).cause().subject()).hasToString("link(\"d\", \"b\")");
        assertThat(failure(constant.apply(asked, "no")).toString()).contains("no rule fits", "body gives");
    }

    @Test
    void rowsComeFromTheData() {
        Relation2<String, String> road = Relation2.declare("road");
        Data map = Data.none().with(road, Facts.none(2)).plus(road.of("a", "b"));

        assertThat(Queries.solve(all(road.of("a", x), road.of(x, y)))
                        .over(map)
                        .whyNot()
                        .orElseThrow()
                        .cause())
                .hasToString("road(\"b\", y) fails: no such row");
    }

    @Test
    void aDeepFailureIsFollowedToItsCauseAndPrintedShort() {
        Var<List<Integer>> rest = Var.named("rest");
        Relation1<List<Integer>> zeros = Relation1.declare("zeros");
        zeros.define(
                rule("none", zeros.of(nil())),
                rule("more", zeros.of(cons(Terms.val(0), rest))).when(zeros.of(rest)));
        List<Integer> digits = new ArrayList<>(Collections.nCopies(9_000, 0));
        digits.add(1);

        WhyNot failure = Queries.solve(zeros.of(digits))
                .within(Budget.unlimited().steps(1_000_000))
                .whyNot()
                .orElseThrow();

        assertThat(failure.trail()).hasSize(9_001);
        assertThat(failure.toString().lines())
                .hasSizeLessThan(30)
                .anyMatch(line -> line.endsWith("zeros([1]): no rule fits"));
        assertThat(failure)
                .isEqualTo(failure.failures().get(0))
                .isNotEqualTo(failure.failures().get(1));
    }

    @Test
    void sharedFailuresAreExploredOnce() {
        Relation1<Integer> down = Relation1.declare("down");
        Goal[] premises = {Ints.of(n).isGreaterThan(0), Ints.of(n).minus(1).is(m), down.of(m)};
        down.define(
                rule("left", down.of(n)).when(premises),
                rule("right", down.of(n)).when(premises));

        WhyNot failure = failure(down.of(60));

        assertThat(failure.failures()).hasSize(63);
        assertThat(failure.toString()).contains("right needs down(59): see above", "left needs 0 > 0");
    }

    @Test
    void aSearchThatFoundNothingIsNotRepeated() {
        List<TraceEvent> events = new ArrayList<>();
        Answers<Explanation> search = Rules.explain(even.of(7)).trace(events::add);
        assertThat(search.toList()).isEmpty();
        assertThat(events).isNotEmpty();
        events.clear();

        assertThat(search.whyNot().orElseThrow())
                .hasToString(failure(even.of(7)).toString());
        assertThat(events).isEmpty();
    }

    @Test
    void onlyACompleteSearchWithoutAnswersShowsAFailure() {
        Answers<Explanation> search = Rules.explain(even.of(8));
        Answers<Explanation> cutShort = search.limit(0);
        assertThat(search.toList()).hasSize(1);
        assertThat(cutShort.toList()).isEmpty();

        assertThat(search.whyNot()).isEmpty();
        assertThat(cutShort.whyNot()).isEmpty();
    }

    @Test
    void aWrongOutlineAndAPreparedQueryHaveReasonsToo() {
        assertThat(Rules.explain(Derivation.by("misspelt"), even.of(8)).whyNot())
                .isPresent();
        Prepared<String, String> next = Queries.prepare((Var<String> from, Var<String> to) -> link.of(from, to));
        assertThat(next.solve("a").whyNot()).isEmpty();
        assertThat(next.solve("d").whyNot()).isPresent();
    }

    @Test
    void runningOutIsNeverAFailure() {
        Relation1<Object> endless = Relation1.declare("endless");
        endless.define(rule(endless.of(a)).when(endless.apply(compound("s", a))));

        assertThatThrownBy(() -> Queries.solve(endless.apply(0))
                        .within(Budget.unlimited().steps(5_000))
                        .whyNot())
                .isInstanceOf(StoppedException.class);
        assertThat(failure(all(endless.apply(0), link.of("d", x))).cause().subject())
                .hasToString("link(\"d\", x)");
    }

    @Test
    void aBudgetThatRunsOutLaterLeavesTheRestUnexplored() {
        Answers<Answer> search = Queries.solve(Rules.planned(even.of(301)));
        assertThat(search.exists()).isFalse();

        WhyNot failure = search.within(
                        Budget.unlimited().steps(search.statistics().steps() + 1_000))
                .whyNot()
                .orElseThrow();

        assertThat(failure.trail()).hasSizeBetween(2, 100);
        assertThat(((WhyNot.OfCall) failure.cause()).reason()).isEqualTo(CallFailure.UNEXPLORED);
    }
}
