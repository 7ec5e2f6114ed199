package dev.relata.core;

import static dev.relata.core.Goals.all;
import static dev.relata.core.Goals.not;
import static dev.relata.core.Queries.prepare;
import static dev.relata.core.Queries.solve;
import static dev.relata.core.Rules.explain;
import static dev.relata.core.Rules.rule;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.relata.core.goal.Goal;
import dev.relata.core.search.Budget;
import dev.relata.core.search.LookupException;
import dev.relata.core.search.MissingFactsException;
import dev.relata.core.search.StopReason;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.io.IOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Facts as values, the data that queries run over, stores, and aggregates. */
class DataTest {
    record Doc(int id, String shelf) {}

    private final Var<String> x = Var.named("x");
    private final Var<String> y = Var.named("y");
    private final Var<String> z = Var.named("z");
    private final Relation2<String, String> link = Relation2.declare("link");
    private final Relation2<String, String> path = Relation2.declare("path");
    private final Data chain = Data.none().plus(link.of("a", "b")).plus(link.of("b", "c"));

    DataTest() {
        path.define(
                rule("direct", path.of(x, y)).when(link.of(x, y)),
                rule("longer", path.of(x, z)).when(path.of(x, y), link.of(y, z)));
    }

    @Property(seed = "1", tries = 12)
    void everyVersionKeepsItsRowsInTheOrderOfAdding(@ForAll long seed) {
        Random random = new Random(seed);
        List<Object> values =
                List.of(0, 1, 2, -7, 1L << 40, "Aa", "BB", new Doc(1, "a"), new Doc(2, "a"), new Doc(2, "b"));
        Relation pairs = Relation.declare("pairs", 2);
        List<Facts> versions = new ArrayList<>(List.of(Facts.none(2)));
        List<Set<List<Object>>> expected = new ArrayList<>(List.of(Set.of()));
        for (int i = 0; i < 400; i++) {
            int from = Math.max(0, i - (random.nextInt(20) == 0 ? random.nextInt(9) : 0));
            List<Object> row = List.of(values.get(random.nextInt(10)), values.get(random.nextInt(10)));
            Set<List<Object>> rows = new LinkedHashSet<>(expected.get(from));
            boolean adds = random.nextInt(5) < 3;
            assertThat(versions.get(from).contains(row.toArray())).isEqualTo(adds ? !rows.add(row) : rows.remove(row));
            Facts facts = adds
                    ? versions.get(from).plus(row.toArray())
                    : versions.get(from).minus(row.toArray());
            versions.add(facts);
            expected.add(rows);
            Var<Object> other = Var.named("other");
            Object first = i % 2 == 0 ? row.get(0) : Terms.pattern(Doc.class, Var.named("id"), "a");
            assertThat(solve(pairs.apply(first, other))
                            .over(Data.none().with(pairs, facts))
                            .map(it -> it.get(other))
                            .toList())
                    .isEqualTo(rows.stream()
                            .filter(it -> it.get(0).equals(first)
                                    || (first != row.get(0) && it.get(0) instanceof Doc doc && doc.shelf.equals("a")))
                            .map(it -> it.get(1))
                            .toList());
        }
        for (int i = 0; i < versions.size(); i += 7) {
            assertThat(versions.get(i)).containsExactlyElementsOf(expected.get(i));
            assertThat(versions.get(i).size()).isEqualTo(expected.get(i).size());
        }
    }

    @Test
    void aBuilderDropsRepeatsKeepsClassesAndSurvivesABadRow() {
        Facts.Builder builder =
                Facts.builder(2).addInt(2).addLong(1).endRow().row(1L, "a").row(2L, 1);
        assertThatThrownBy(() -> builder.row(3)).hasMessageContaining("has 2 cells here, but this one has 1");
        assertThatThrownBy(() -> builder.row(3, 4, 5)).hasMessageContaining("has more");
        assertThatThrownBy(() -> builder.row(3, x)).hasMessageContaining("has a variable");
        Facts earlier = builder.build();
        builder.addBig(1L << 40).addInt(5).endRow().row(1, "a");
        assertThat(earlier).containsExactly(List.of(2, 1L), List.of(1L, "a"));
        assertThat(builder.build())
                .containsExactly(List.of(2, 1L), List.of(1L, "a"), List.of(BigInteger.TWO.pow(40), 5));
    }

    @Test
    void aFieldOfARecordIsIndexed() {
        Relation1<Doc> filed = Relation1.declare("filed");
        filed.define(Facts.of(IntStream.range(0, 5000).boxed().toList(), id -> new Doc(id, "s" + id % 7)));
        Answers<String> shelf = solve((Var<String> it) -> filed.of(Terms.pattern(Doc.class, 4321, it)));
        assertThat(shelf.toList()).containsExactly("s2");
        assertThat(shelf.statistics().steps()).isLessThan(10);
    }

    @Test
    void onePreparedQueryRunsOverAnyDataFromManyThreads() {
        Prepared<String, String> reached = prepare(path::of);
        IntStream.range(0, 200)
                .parallel()
                .forEach(i -> assertThat(reached.solve("a").over(chain.plus(link.of("c", "n" + i))))
                        .containsExactlyInAnyOrder("b", "c", "n" + i));
        assertThat(reached.solve("a").over(chain.minus(link.of("b", "c")))).containsExactly("b");
        assertThat(reached.solve("a").over(chain).parallel(2)).containsExactlyInAnyOrder("b", "c");
        assertThat(chain.contains(link.of("b", "c"))).isTrue();
        assertThat(Data.none().with(chain)).hasToString("{link: 2 rows}");
    }

    @Test
    void rowsAreFactsInDerivations() {
        assertThat(explain(path.of("a", "b"))
                        .over(chain)
                        .first()
                        .orElseThrow()
                        .derivation()
                        .toString())
                .containsPattern("link\\(\"?a\"?, \"?b\"?\\) by fact");
    }

    @Test
    void misuseIsRefused() {
        assertThatThrownBy(() -> solve(not(path.of("a", "b"))).exists())
                .isInstanceOfSatisfying(
                        MissingFactsException.class,
                        it -> assertThat(it.relation()).isEqualTo("link"));
        assertThat(solve(path.of("a", "b"))
                        .over(Data.none().with(link, Facts.none(2)))
                        .exists())
                .isFalse();
        assertThatThrownBy(() -> chain.plus(path.of("a", "b"))).hasMessageContaining("path is defined");
        assertThatThrownBy(() -> chain.plus(link.of("a", x))).hasMessageContaining("has a variable");
        assertThatThrownBy(() -> chain.plus(all())).hasMessageContaining("one call");
        assertThatThrownBy(() -> chain.with(link, Facts.none(3))).hasMessageContaining("link has 2 columns");
        assertThatThrownBy(() -> chain.with(link, request -> {}).plus(link.of("a", "b")))
                .hasMessageContaining("store");
    }

    @Test
    void aStoreIsToldWhatIsBoundAndAskedOncePerSearch() {
        List<String> asked = new ArrayList<>();
        Data stored = Data.none().with(link, request -> {
            asked.add(request.isBound(0) + " " + request.isBound(1) + " " + request.value(0));
            for (List<Object> row : chain.factsOf(link).orElseThrow()) {
                request.add(row.toArray());
                request.add(row.toArray());
            }
        });
        assertThat(solve(all(link.of("a", x), link.of("a", z), link.of(x, y)))
                        .over(stored)
                        .map(it -> it.get(y)))
                .containsExactly("c");
        assertThat(asked).containsExactly("true false a", "true false b");
    }

    @Test
    void aStoresFailureIsNeverNoAnswer() {
        Data broken = Data.none().with(link, request -> {
            throw new IOException("the line is down");
        });
        for (Goal goal : List.of(
                path.of("a", x),
                not(path.of("a", "b")),
                Aggregates.over(List.of(x), path.of("a", x)).count(Var.named("n")))) {
            assertThatThrownBy(solve(goal).over(broken)::toList)
                    .isInstanceOf(LookupException.class)
                    .hasMessageContaining("link(")
                    .hasCauseInstanceOf(IOException.class);
        }
        Data careless = Data.none().with(link, request -> assertThatThrownBy(() -> request.add("too short")));
        assertThatThrownBy(solve(link.of(x, y)).over(careless)::toList).hasMessageContaining("has 2 cells");
    }

    @Test
    void anEndlessStoreServesALimitAndObeysTheBudget() {
        Data endless = Data.none().with(link, request -> {
            boolean wantsMore = true;
            for (int i = 0; wantsMore; i++) {
                wantsMore = request.add("n" + i, "m");
            }
        });
        assertThat(solve(link.of(x, y)).over(endless).limit(1500).map(it -> it.get(x)).stream()
                        .distinct())
                .hasSize(1500);
        Answers<Answer> everything =
                solve(link.of(x, y)).over(endless).within(Budget.unlimited().steps(2000));
        assertThat(everything.toList()).isEmpty();
        assertThat(everything.stopReason()).isEqualTo(StopReason.STEPS);
    }

    @Test
    void aggregatesGiveAResultForEachGroup() {
        Relation3<String, String, Integer> road = Relation3.declare("road");
        road.define(Facts.builder(3)
                .row("a", "b", 5)
                .row("a", "c", 5)
                .row("a", "d", 2)
                .row("b", "c", 7)
                .build());
        Var<Integer> km = Var.named("km");
        Aggregates fromA = Aggregates.over(List.of(y, km), road.of("a", y, km));
        Aggregates fromC = Aggregates.over(List.of(y, km), road.of("c", y, km));
        assertThat(solve(fromA::count)).containsExactly(3);
        assertThat(solve((Var<Integer> it) -> fromA.sum(km, it))).containsExactly(12);
        assertThat(solve((Var<Long> it) -> fromC.sumLong(km, it))).containsExactly(0L);
        assertThat(solve((Var<BigInteger> it) -> fromA.sumBig(km, it))).containsExactly(BigInteger.valueOf(12));
        assertThat(solve((Var<Integer> it) -> fromA.least(km, it))).containsExactly(2);
        assertThat(solve((Var<String> it) -> fromA.greatest(y, it))).containsExactly("d");
        assertThat(solve((Var<Integer> it) -> fromC.least(km, it))).isEmpty();
        assertThat(solve((Var<List<Integer>> it) -> fromA.collect(km, it))).containsExactly(List.of(2, 5, 5));
        Var<Integer> n = Var.named("n");
        Goal exits = all(Aggregates.over(List.of(y, km), road.of(x, y, km)).count(n), link.of(x, z));
        assertThat(solve(exits).over(chain).map(it -> it.get(x) + it.get(n))).containsExactlyInAnyOrder("a3", "b1");
    }
}
