package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.adt.access.Handles;
import dev.relata.adt.text.InputException;
import dev.relata.adt.text.Source;
import dev.relata.adt.theory.Op;
import dev.relata.adt.theory.RelationDefinition;
import dev.relata.adt.theory.TypedRule;
import java.util.List;
import org.junit.jupiter.api.Test;

class RelationReadingTest {
    private static Script script(String text) {
        return Script.read(Source.of("t.rel", text), Theory.stock());
    }

    private static List<RelationDefinition> relations(String text) {
        return RelationDefinition.allIn(Handles.open(script(text).theory()));
    }

    private static void refused(String text, String place, String message) {
        assertThatThrownBy(() -> script(text))
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll("t.rel:" + place, message);
    }

    @Test
    void rulesBecomeFormulas() {
        List<TypedRule> rules = relations("""
                rel within(List<T>, List<T>)
                  | done: within([], [])
                  | within([x | xs], [x | ys]) when within(xs, ys) and x = x
                  | within(xs, [_ | ys]) when within(xs, ys) and within(_, ys) and not single([_])
                rel single(List<T>) | single([_])
                """).get(0).rules();
        assertThat(rules).extracting(TypedRule::name).containsExactly("done", "within.2", "within.3");
        assertThat(rules).extracting(rule -> rule.premises().size()).containsExactly(0, 2, 3);
        assertThat(rules.get(2).variables()).hasToString("[xs, _#1, ys, _#3]");
        assertThat(rules.get(2).premises().get(2).toString()).contains("not", "exists(");
    }

    @Test
    void groupsAndObstaclesFollowTheCalls() {
        List<RelationDefinition> all = relations("""
                rel even(Nat) | even(0) | even(n + 1) when odd(n)
                rel odd(Nat) | odd(n + 1) when even(n)
                rel road(start: Nat, km: Int)
                rel near(Nat) | near(x) when road(x, _)
                rel far(Nat) | far(x) when even(x) and not near(x)
                rel least(min Nat) | least(n) when odd(n)
                rel many(Nat) | many(size({x for x < 3}))
                """);
        assertThat(all.get(1).group()).extracting(Op::name).containsExactly("even", "odd");
        assertThat(all.get(2).columnNames).containsExactly("start", "km");
        assertThat(all)
                .extracting(RelationDefinition::obstacleToProofs)
                .containsExactly(
                        null,
                        null,
                        "road is given by rows",
                        "near depends on road, which is given by rows",
                        "far depends on road, which is given by rows",
                        "least has a min column",
                        "many has an aggregate");
    }

    @Test
    void aMisspelledGeneratorIsAWarning() {
        Theory theory = script("data Hue = red | green rel a(Hue, Hue) | a(gren, other) | a(reds, reds)")
                .theory();
        assertThat(theory.warnings())
                .singleElement()
                .asString()
                .contains("1:42", "gren is a variable here", "did you mean green?");
    }

    @Test
    void anOperatorNeverMeansARelation() {
        Theory theory = script("""
                rel le(Nat, Nat) | le(n, n) | le(m, n + 2) when le(m, n)
                op small(Nat): Bool | small(n) = n <= 3
                """).theory();
        Expr<Object> both = theory.expression("(le(0, 1), 0 <= 1, small(1), 1 in 0..1)");
        assertThat(both.toString()).startsWith("(le(0, 1), 0 <= 1");
        assertThat(both.value()).isEqualTo(List.of(false, true, true, true));
    }

    @Test
    void theNewWordsRemainNames() {
        Script script = script("""
                op rel(Nat): Nat | rel(for) = for
                theorem explain: true by simp
                theorem again: true by explain
                eval {rel(1)}
                theorem last: true by explain
                rel eval(min: Nat) | rel: eval(for) when for < 1
                theorem more: true by rel
                explain eval(explain) limit 2
                query {for for eval(for)} = min
                """);
        assertThat(script.statements())
                .extracting(each -> each.getClass().getSimpleName())
                .containsExactly("Claim", "Claim", "Eval", "Claim", "Claim", "Explain", "Query");
        assertThat(((Script.Explain) script.statements().get(5)).limit()).isEqualTo(2);
        assertThat(((Script.Query) script.statements().get(6)).condition().variables())
                .hasToString("[min]");
    }

    @Test
    void cyclesThroughNegationsAndAggregatesAreRefused() {
        refused(
                "rel honest(Nat) | honest(n) when not lying(n)\nrel lying(Nat) | lying(n) when honest(n)",
                "1:38",
                "honest depends on its own negation: honest needs not lying, lying needs honest");
        refused("rel a(Nat) | a(size({x for a(x)}))", "1:28", "a depends on its own aggregate: a gathers a");
        for (String premise : List.of(
                "a(n) implies n = 1",
                "a(n) iff n = 1",
                "if a(n) then false else true",
                "not exists(m: Nat): a(m)",
                "let b = a(n) in not b",
                "contains([a(n)], false)")) {
            refused("rel a(Nat) | a(n) when " + premise, "1:", "its own negation");
        }
        refused("rel a(Bool) | a(a(true))", "1:17", "its own negation");
    }

    @Test
    void whatNoSearchCanDoIsRefused() {
        refused("rel a(Nat, Nat) rel b(Nat) | b(x) when not a(x, y)", "1:49", "write not exists(y: Nat)");
        refused("rel a(Nat) query not a(x)", "1:24", "nothing can bind x");
        refused("rel a(Nat) | a(n) when forall(m: Nat): m < n", "1:24", "forall stands in claims");
        refused("rel a(Nat) | a(n) when match n { m when a(m): false, _: true }", "1:41", "a case's guard");
        refused("query map(x -> exists(k: Nat): k < x, [1]) = ys", "1:11", "cannot stand in a function");
        refused("rel a(Nat) | a(n) when map(f, [1]) = [n]", "1:14", "a function cannot be an unknown");
        refused("rel a(Nat -> Nat) | a(f) query a(g)", "1:34", "a function cannot be an unknown");
        refused("rel a(Nat -> Nat) | a(x -> x)", "1:21", "functions cannot be compared");
        refused("rel same(T, T) | same(x, x) query same(succ, x -> x + 1)", "1:35", "same would compare them");
        refused("rel a(T) | a(x) when a([x])", "1:22", "at ever larger sorts");
        refused(
                "rel a(Nat, Nat) query s = bag{x for a(x, _) or a(_, x)}",
                "1:42",
                "would be endless, as _ can be any Nat");
        refused("rel a(Nat) query s = {x for not a(x)}", "1:23", "would be endless");
        refused("rel a(T)", "1:5", "cannot have sort parameters");
        refused("rel a(min Nat)", "1:5", "min and max need a relation with rules");
        refused("rel a(Nat) query " + "not ".repeat(400) + "a(1)", "1:", "nested at most 300 deep");
        refused("query " + "size({1 for ".repeat(40) + "true" + "}) = 1".repeat(40), "1:", "nested at most 30 deep");
    }

    @Test
    void badRelationsAreRefusedWhereTheyAreWrong() {
        refused("rel a(Nat) | a(1, 2)", "1:14", "expected a conclusion about a(Nat), with 1 argument");
        refused("rel a(Nat) | a(1) when a(1, 2)", "1:24", "a does not take 2 arguments; there is a(Nat)");
        refused("rel a(Nat) | a(true)", "1:16", "expected Nat, but this is Bool");
        refused("rel a(Nat) | r: a(1) | r: a(2)", "1:24", "two rules have the name r");
        refused("rel a(Nat) op f(Nat): Bool | f(n) = a(n)", "1:37", "cannot stand in an operation's equations");
        refused("rel a(Nat) query filter(x -> a(x), [1]) = ys", "1:30", "cannot be a function or stand in one");
        refused("rel a(Nat) query filter(a, [1]) = ys", "1:25", "cannot be a function or stand in one");
        refused("rel a(Nat) axiom b: {x for a(x)} = {}", "1:21", "a comprehension stands in queries and rules");
        refused("rel a(min Nat, Nat)", "1:7", "only the last column can be min");
        refused("rel a(x: Nat, x: Nat)", "1:15", "the column x is named twice");
        refused("rel a(x: Nat, Nat)", "1:5", "a name for every column");
        refused("rel a(Nat): Bool", "1:11", "a relation has no result");
        refused("rel a(Nat) | a(1) when a(2), a(3)", "1:28", "premises are joined by 'and'");
        refused("query x = [_]", "1:12", "_ can only stand in a pattern");
    }
}
