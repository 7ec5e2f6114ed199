package dev.relata.core;

import static dev.relata.core.Goals.absent;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.any;
import static dev.relata.core.Goals.differ;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Goals.fresh;
import static dev.relata.core.Goals.isNumber;
import static dev.relata.core.Goals.isSymbol;
import static dev.relata.core.Goals.neq;
import static dev.relata.core.Goals.unify;
import static dev.relata.core.Goals.wildcard;
import static dev.relata.core.Nominal.binder;
import static dev.relata.core.Nominal.freshNom;
import static dev.relata.core.Nominal.newNom;
import static dev.relata.core.Nominal.notFree;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Relations.facts;
import static dev.relata.core.Relations.relation;
import static dev.relata.core.Relations.tabled;
import static dev.relata.core.term.Terms.compound;
import static dev.relata.core.term.Terms.list;
import static dev.relata.core.term.Terms.order;
import static dev.relata.core.term.Terms.val;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.explain.Derivation;
import dev.relata.core.goal.Goal;
import dev.relata.core.search.Strategy;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Binder;
import dev.relata.core.term.Nom;
import dev.relata.core.term.Substitution;
import dev.relata.core.term.Term;
import dev.relata.core.term.Var;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class NominalTest {
    private final Nom a = Nom.named("a");
    private final Nom b = Nom.named("b");
    private final Var<Object> x = Var.named("x");
    private final Var<Object> y = Var.named("y");

    /** The same under every strategy. */
    private static String answers(Goal... goals) {
        Answers<Answer> answers = solve(all(goals));
        String found = answers.toList().toString();
        for (Strategy strategy : Strategy.values()) {
            if (strategy == Strategy.RANDOM) {
                assertThat(answers.random(1).map(Answer::toString)).hasSameElementsAs(answers.map(Answer::toString));
            } else {
                assertThat(answers.search(strategy).toList()).hasToString(found);
            }
        }
        assertThat(answers.parallel(2).toList()).hasToString(found);
        return found;
    }

    private Goal swapped() {
        return eq(binder(a, x), binder(b, y));
    }

    @Test
    void bindersAreEqualUpToTheirNoms() {
        assertThat(new Binder<>(a, List.of(a, 1)))
                .isEqualTo(new Binder<>(b, List.of(b, 1)))
                .hasSameHashCodeAs(new Binder<>(b, List.of(b, 1)))
                .isNotEqualTo(new Binder<>(b, List.of(a, 1)));
        assertThat(new Binder<>(a, b)).isNotEqualTo(new Binder<>(b, b)).hasToString("<a>b");
        assertThat(order().compare(val(new Binder<>(a, a)), val(new Binder<>(b, b))))
                .isZero();
        assertThat(val(Set.of(new Binder<>(a, a), 1))).isEqualTo(val(Set.of(new Binder<>(b, b), 1)));
        assertThat(answers(unify(Optional.of(binder(a, x)), Optional.of(new Binder<>(b, b)))))
                .isEqualTo("[x: a]");
    }

    @Test
    void aSwapWaitsOnUnknowns() {
        assertThat(answers(swapped())).isEqualTo("[x: _.0, y: _.1 where _.1 == swap(a, b, _.0), b # _.0]");
        assertThat(answers(swapped(), unify(y, List.of(b, 1)))).isEqualTo("[x: [a, 1], y: [b, 1]]");
        assertThat(answers(swapped(), unify(y, a))).isEqualTo("[]");
        assertThat(answers(swapped(), unify(x, y))).isEqualTo("[x: _.0, y: _.0 where a # _.0, b # _.0]");
        assertThat(solve(swapped()).exists()).isTrue();
    }

    @Test
    void theOccursCheckSeesThroughSwaps() {
        assertThat(answers(eq(binder(a, x), binder(b, compound("f", x))))).isEqualTo("[]");
        assertThat(answers(swapped(), unify(x, compound("f", y)))).isEqualTo("[]");
    }

    @Test
    void aSwapThatChangesNothingIsAnEquation() {
        assertThat(answers(differ(x, y), swapped(), notFree(a, x))).isEqualTo("[]");
        assertThat(answers(differ(x, y), swapped(), absent(a, x))).isEqualTo("[]");
        assertThat(answers(swapped(), isSymbol(x), isNumber(y))).isEqualTo("[]");
        assertThat(answers(swapped(), isSymbol(x))).isEqualTo("[x: _.0, y: _.0 where sym(_.0)]");
    }

    @Test
    void aConstraintOnAHiddenImageIsShown() {
        assertThat(answers(fresh((Var<Object> hidden) -> all(eq(binder(a, x), binder(b, hidden)), differ(hidden, b)))))
                .isEqualTo("[x: _.0 where _.1 != b, _.1 == swap(a, b, _.0), b # _.0]");
    }

    @Test
    void newNomsAreLabelledAndComeBack() {
        assertThat(answers(freshNom(c -> freshNom(d -> all(neq(c, d), unify(x, binder(d, list(c, d))))))))
                .isEqualTo("[x: <a.0>[a.1, a.0]]");
        assertThat(answers(freshNom(c -> notFree(c, x)))).isEqualTo("[x: _.0]");
        assertThat(answers(freshNom(c -> unify(x, List.of(c, Nom.named("a.0"))))))
                .isEqualTo("[x: [a.1, a.0]]");
        assertThat(solve((Var<Binder<Nom>> q) -> freshNom(c -> eq(q, binder(c, c)))))
                .containsExactly(new Binder<>(a, a));
    }

    @Test
    void anUnknownNomIsWaitedFor() {
        Var<Nom> nom = Var.named("nom");
        Goal opened = eq(binder(nom, x), binder(b, val(b)));
        assertThat(answers(opened)).isEqualTo("[nom: _.0, x: _.1 where <_.0>_.1 == <b>b]");
        assertThat(answers(opened, eq(nom, a))).isEqualTo("[nom: a, x: a]");
        assertThat(answers(notFree(nom, val(a)), eq(nom, a))).isEqualTo("[]");
        assertThat(answers(notFree(a, binder(nom, val(a))), any(eq(nom, a), eq(nom, b))))
                .isEqualTo("[nom: a]");
    }

    @Test
    void disequalityIsUpToRenaming() {
        Goal differs = neq(binder(a, x), binder(b, y));
        assertThat(answers(differs)).isEqualTo("[x: _.0, y: _.1 where <a>_.0 != <b>_.1]");
        assertThat(answers(differs, unify(x, a), any(unify(y, a), unify(y, b)))).isEqualTo("[x: a, y: a]");
        assertThatThrownBy(solve(all(differs, swapped()))::exists).isInstanceOf(UnsupportedGoalException.class);
        assertThatThrownBy(() -> answers(neq(binder(a, x), binder(b, wildcard()))))
                .hasMessageContaining("wildcard cannot stand inside a binder");
    }

    @Test
    void absenceIgnoresBoundNoms() {
        assertThat(answers(absent(a, binder(a, x)), unify(x, a))).isEqualTo("[x: a]");
        assertThat(answers(absent(1, binder(a, x)), unify(x, List.of(1)))).isEqualTo("[]");
        assertThatThrownBy(() -> answers(absent(List.of(a), binder(b, x)))).hasMessageContaining("inside a binder");
    }

    @Test
    void factsAndClausesMatchUpToRenaming() {
        Relation2<Binder<Nom>, String> known = facts(List.of(Map.entry(new Binder<>(a, a), "identity")));
        assertThat(solve((Var<String> name) -> freshNom(c -> known.of(binder(c, c), name))))
                .containsExactly("identity");
        Var<Nom> part = Var.named("part");
        assertThat(answers(known.of(binder(b, part), "identity"))).isEqualTo("[part: b]");
        Relation2<Binder<Object>, Object> body = relation(
                "body", (self, whole, inner) -> any(eq(whole, binder(a, inner)), eq(whole, binder(a, val(a)))));
        assertThat(answers(body.of(binder(b, val(b)), x))).isEqualTo("[x: a, x: _.0]");
    }

    @Test
    void whatCannotBeRenamedIsRefused() {
        Term<Binder<Object>> hiding = binder(a, val(Set.of(a, b)));
        assertThatThrownBy(() -> answers(eq(hiding, binder(Nom.named("c"), x)))).hasMessageContaining("is inside a");
        assertThatThrownBy(() -> hiding.equals(binder(b, val(Set.of(a, b))))).hasMessageContaining("is inside a");
        assertThatThrownBy(() -> Substitution.empty().unify(binder(a, x), binder(b, y)))
                .hasMessageContaining("noms differ");
    }

    @Test
    void deepTermsNeedNoStack() {
        Term<?> left = list(val(a), x);
        Term<?> right = list(val(b), val(1));
        for (int i = 0; i < 20_000; i++) {
            left = binder(a, left);
            right = binder(b, right);
        }
        assertThat(solve(unify(left, right)).toList()).hasToString("[x: 1]");
        assertThat(left.substitute(unused -> val(1)).value().equals(right.value()))
                .isTrue();
        Answer opened = solve(unify(binder(Nom.named("c"), y), right)).toList().get(0);
        assertThat(opened.term(y).isGround()).isTrue();
    }

    @Test
    void aTableKeepsSwapsAndGivesEachReaderNewNoms() {
        Relation2<Object, Object> same =
                tabled("same", (self, s, t) -> any(self.of(s, t), eq(binder(a, s), binder(b, t))));
        assertThat(answers(same.of(x, y))).isEqualTo(answers(swapped()));
        Relation1<Object> made =
                tabled("made", (self, t) -> any(self.of(t), freshNom(c -> unify(t, c)), freshNom(c -> unify(t, c))));
        assertThat(answers(made.of(x), made.of(y))).isEqualTo("[x: a.0, y: a.1]");
        Relation2<Nom, Object> echo = tabled("echo", (self, nom, t) -> unify(t, nom));
        assertThat(answers(freshNom(c -> all(echo.of(c, x), unify(y, c))))).isEqualTo("[x: a.0, y: a.0]");
    }

    @Test
    void rulesOpenBindersInTheirConclusions() {
        Var<Nom> own = Var.named("own");
        Var<Object> body = Var.named("body");
        Relation2<Object, Object> depth = Relation2.declare("depth");
        depth.define(
                Rules.rule("leaf", depth.of(compound("use", own), val(0))),
                Rules.rule("constant", depth.of(compound("fun", binder(own, val(0))), val(0)))
                        .when(newNom(own)),
                Rules.rule("fun", depth.of(compound("fun", binder(own, body)), compound("s", y)))
                        .when(depth.of(body, y), newNom(own)));
        Term<Object> code = compound("fun", binder(a, compound("fun", binder(a, compound("use", a)))));
        assertThat(answers(depth.of(code, x))).isEqualTo("[x: s(s(0))]");
        Derivation found = Rules.explain(depth.of(code, x)).toList().get(0).derivation();
        assertThat(found.steps()).extracting(Derivation::rule).containsExactly("leaf", "fun", "fun");
        Term<Derivation> outline = Derivation.by("fun", Derivation.by("fun", Derivation.by("leaf")));
        assertThat(answers(Rules.derives(outline, depth.of(code, x)))).isEqualTo("[x: s(s(0))]");
        assertThatThrownBy(solve(Rules.derives(found, depth.of(code, x)))::toList)
                .hasMessageContaining("makes a new nom");
    }
}
