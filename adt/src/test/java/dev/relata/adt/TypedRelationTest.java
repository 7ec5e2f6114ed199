package dev.relata.adt;

import static dev.relata.adt.Expressions.bagFor;
import static dev.relata.adt.Expressions.setFor;
import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.eq;
import static dev.relata.core.Queries.solve;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.access.Handles;
import dev.relata.adt.text.InputException;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.core.Data;
import dev.relata.core.Facts;
import dev.relata.core.Relation;
import dev.relata.core.Rules;
import dev.relata.core.search.MissingFactsException;
import dev.relata.core.search.UnsupportedGoalException;
import dev.relata.core.term.Var;
import java.math.BigInteger;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;

class TypedRelationTest {
    private static final Theory ROADS = Theory.parse("""
            rel road(start: String, finish: String)
            rel path(String, String)
              | direct: path(x, y) when road(x, y)
              | longer: path(x, z) when path(x, y) and road(y, z)
            rel counts(Multiset<Nat>, Map<Nat, Nat>) | counts(m, map{1: count(m, 1)})
            """);
    private static final TypedRelation ROAD = ROADS.relation("road");
    private static final TypedRelation PATH = ROADS.relation("path");
    private static final Data MAP = ROAD.rows(List.of(List.of("a", "b"))).plus(ROAD.of("b", "c"));

    @Test
    void aRelationOfATheoryIsAGoalOverData() {
        assertThat(solve((Var<String> y) -> PATH.of("a", y)).over(MAP).toList()).containsExactlyInAnyOrder("b", "c");
        assertThat(solve((Var<String> y) -> all(PATH.of("b", y).not(), eq(y, "b")))
                        .over(MAP)
                        .toList())
                .containsExactly("b");
        assertThat(Rules.explain(PATH.of("a", "c"))
                        .over(MAP)
                        .first()
                        .orElseThrow()
                        .derivation())
                .hasToString("""
                path("a", "c") by longer
                  path("a", "b") by direct
                    road("a", "b") by fact
                  road("b", "c") by fact""");
        assertThatThrownBy(() -> solve(PATH.of("a", "c")).toList()).isInstanceOf(MissingFactsException.class);
    }

    @Test
    void javaValuesAreReadByTheirColumnsSorts() {
        TypedRelation counts = ROADS.relation("counts");
        assertThat(solve(counts.of(List.of(1, 2, 1), Map.of(1, 2))).exists()).isTrue();
        assertThat(solve((Var<List<Integer>> items) -> all(eq(items, List.of(2, 1)), counts.of(items, Map.of(1, 1))))
                        .toList())
                .hasToString("[[2, 1]]");
        assertThatThrownBy(() -> ROAD.rows(List.of(List.of("a", 1))))
                .hasMessage("[\"a\", 1] is no row of road(String, String)");
        assertThatThrownBy(() -> ROAD.rows(List.of(List.of("a")))).hasMessageContaining("is no row");
        assertThatThrownBy(() -> solve(PATH.of("a", 1)).toList())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("1 is no value of String");
        assertThatThrownBy(() -> solve(PATH.of("a")).toList())
                .isInstanceOf(InputException.class)
                .hasMessageContaining("does not take 1 argument");
    }

    @Test
    void aTheoryListsItsRelations() {
        assertThat(ROADS.relations().stream().filter(TypedRelation::isGivenByRows))
                .containsExactly(ROAD);
        assertThat(ROAD.columns().get(1)).isEqualTo(new TypedRelation.Column(Optional.of("finish"), Sort.STRING));
        assertThat(PATH.ruleNames()).containsExactly("direct", "longer");
        assertThat(PATH.position().line()).isEqualTo(2);
        assertThat(ROADS.extend().build().relation("road").toRelation()).isSameAs(ROAD.toRelation());
        assertThatThrownBy(() -> ROADS.relation("paht")).hasMessage("there is no relation paht; did you mean path?");
    }

    @Test
    void rulesAreBuiltFromExpressions() {
        TheoryBuilder builder = ROADS.extend();
        TypedRelation even = builder.relation("even", Sort.NAT);
        TypedRelation hops = builder.relation("hops", Sort.STRING, Sort.NAT);
        TypedRelation most = builder.relation("most", Sort.NAT);
        Nat n = Nat.var("n");
        Expr<String> x = Sort.STRING.var("x");
        Expr<String> y = Sort.STRING.var("y");
        Theory theory = builder.rule("even_zero", even.of(0))
                .rule("even_step", even.of(n.plus(2)), even.of(n))
                .rule(hops.of("a", 0))
                .rule(hops.of(y, n.plus(1)), hops.of(x, n), ROAD.of(x, y))
                .rule(most.of(n), hops.of(x, n))
                .keepLeast(hops)
                .keepGreatest(most)
                .parse("rel odd(Nat) | odd(n + 1) when even(n)")
                .build();
        Data loop = MAP.plus(ROAD.of("c", "a"));
        assertThat(theory.expression("odd(5)").value()).isEqualTo(true);
        assertThat(solve(most.of(n)).over(loop).toList()).hasToString("[n: 2]");
        assertThat(solve(setFor(y, PATH.of(x, y), y).size().is(1).and(ROAD.of(x, "c")))
                        .over(MAP)
                        .toList())
                .hasToString("[x: \"b\"]");
        assertThat(setFor(n, even.of(n).and(n.isLessThan(3)), n).value())
                .isEqualTo(Set.of(BigInteger.ZERO, BigInteger.TWO));
        assertThat(bagFor(Nat.of(7), even.of(n).and(n.isLessThan(3)), n).size().value())
                .isEqualTo(2);
        assertThat(solve(n.isLessThan(2)).map(answer -> answer.get(even.of(n))).toList())
                .containsExactly(true, false);
    }

    @Test
    void aBuilderRefusesRulesThatAreNotItsOwn() {
        TheoryBuilder builder = ROADS.extend();
        TypedRelation liar = builder.relation("liar");
        assertThatThrownBy(() -> builder.rule(PATH.of("a", "a")))
                .hasMessageContaining("not being defined by this builder");
        assertThatThrownBy(() -> builder.rule(liar.of().not())).hasMessageContaining("must be one call of a relation");
        assertThatThrownBy(() -> builder.rule("two words", liar.of())).hasMessageContaining("one word");
        assertThatThrownBy(builder.rule("paradox", liar.of(), liar.of().not())::build)
                .hasMessageContaining("liar depends on its own negation");
    }

    @Test
    void aCoreRelationServesQueriesAndNoProof() {
        LocalDate day = LocalDate.of(2024, 2, 29);
        Relation born = Relation.declare("born", 2);
        born.define(Facts.none(2).plus("ann", day).plus("bob", day).plus(7, day.plusDays(1)));
        TheoryBuilder builder = Theory.builder();
        TypedRelation typed = builder.relation(born, Sort.STRING, Sort.of(LocalDate.class));
        Theory theory = builder.parse(
                        "rel twins(String, String) | twins(x, y) when born(x, d) and born(y, d) and x != y")
                .build();
        assertThat(solve(theory.query("twins(\"ann\", y)")).toList()).hasToString("[y: \"bob\"]");
        assertThat(solve((Var<String> who) -> typed.of(who, day)).toList()).containsExactlyInAnyOrder("ann", "bob");
        assertThat(RelationDefinition.allIn(Handles.open(theory)).get(1).obstacleToProofs())
                .isEqualTo("twins depends on born, which is written in Java");
        assertThatThrownBy(() -> solve(theory.query(
                                "exists(x: String): twins(x, _) and x = \"eve\" or born(x, _) and x > \"x\""))
                        .toList())
                .isInstanceOf(UnsupportedGoalException.class)
                .hasMessageContaining("gave 7, which is no value of String");
    }
}
