package dev.relata.core;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.search.Strategy;
import dev.relata.core.term.Term;
import dev.relata.core.term.Terms;
import dev.relata.core.term.Var;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;

/** Set-at-a-time evaluation, the search and a naive fixed point agree, while rows come and go. */
class DatalogProperties {
    private static final Facts MANY = Facts.of(IntStream.range(0, 200).boxed().toList(), i -> i);
    private static final Facts FEW = Facts.none(1).plus(0);

    @Property(seed = "1", tries = 12, shrinking = ShrinkingMode.OFF)
    @StatisticsReport(StatisticsReport.StatisticsReportMode.OFF)
    void allThreeGiveTheSameAnswers(@ForAll long seed) {
        Random random = new Random(seed);
        RandomDatalog program = new RandomDatalog(random, 5);
        Map<Relation, Set<List<Object>>> given = new HashMap<>();
        Data data = Data.none();
        for (Relation relation : program.relations.subList(0, RandomDatalog.GIVEN)) {
            List<List<Object>> rows = Stream.generate(() -> rowOf(program, relation))
                    .limit(4L * relation.arity())
                    .toList();
            Facts.Builder builder = Facts.builder(relation.arity());
            rows.forEach(row -> builder.row(row.toArray()));
            data = data.with(relation, builder.build());
            given.put(relation, new HashSet<>(rows));
        }
        for (int round = 0; round < 3; round++) {
            Map<Relation, Set<List<Object>>> expected = program.fixedPoint(given);
            for (Relation relation : program.relations.subList(RandomDatalog.GIVEN, program.relations.size())) {
                compare(program, relation, data, expected.get(relation), random);
            }
            for (int change = 0; change < 8; change++) {
                Relation relation = program.relations.get(random.nextInt(RandomDatalog.GIVEN));
                List<Object> row = rowOf(program, relation);
                boolean wasThere =
                        given.get(relation).remove(row) || !given.get(relation).add(row);
                data = wasThere ? data.minus(relation.apply(row.toArray())) : data.plus(relation.apply(row.toArray()));
            }
        }
        Statistics.coverage(paths -> paths.check(true).percentage(share -> share > 70));
    }

    /** Too large for the naive fixed point, and large enough for bit sets and for joins in batches. */
    @Property(seed = "2", tries = 12, shrinking = ShrinkingMode.OFF)
    void denseRelationsHaveTheAnswersOfTheSearch(@ForAll long seed) {
        RandomDatalog program = new RandomDatalog(new Random(seed), 12);
        Data data = Data.none();
        for (Relation relation : program.relations.subList(0, RandomDatalog.GIVEN)) {
            Facts.Builder builder = Facts.builder(relation.arity());
            for (int i = 0; i < (relation.arity() == 1 ? 8 : 120); i++) {
                builder.row(rowOf(program, relation).toArray());
            }
            data = data.with(relation, builder.build());
        }
        for (Relation relation : program.relations.subList(RandomDatalog.GIVEN, RandomDatalog.GIVEN + 4)) {
            Answers<List<Term<?>>> all = Queries.solve(relation.apply(Stream.generate(() -> Var.named("q"))
                            .limit(relation.arity())
                            .toArray()))
                    .map(Answer::terms);
            Set<List<Term<?>>> searched =
                    new HashSet<>(all.over(data.with(program.ballast, FEW)).toList());
            List<List<Term<?>>> found =
                    all.over(data.with(program.ballast, MANY)).toList();
            assertThat(new HashSet<>(found).equals(searched) && found.size() == searched.size())
                    .as("%s in%n%s", relation, program.text)
                    .isTrue();
        }
    }

    private static List<Object> rowOf(RandomDatalog program, Relation relation) {
        return Stream.generate(program::value).limit(relation.arity()).toList();
    }

    private static void compare(
            RandomDatalog program, Relation relation, Data data, Set<List<Object>> rows, Random random) {
        List<Term<?>> arguments = IntStream.range(0, relation.arity())
                .<Term<?>>mapToObj(i -> random.nextInt(3) == 0 ? Terms.val(program.value()) : Var.named("q" + i))
                .toList();
        List<List<Object>> expected = RandomDatalog.matches(rows, arguments, Map.of())
                .map(values -> arguments.stream().map(values::get).toList())
                .toList();
        Answers<List<Object>> answers = Queries.solve(relation.apply(arguments.toArray()))
                .search(random.nextBoolean() ? Strategy.INTERLEAVING : Strategy.DEPTH_FIRST)
                .map(answer -> arguments.stream().<Object>map(answer::get).toList());
        Answers<List<Object>> asSets =
                answers.over(data.with(program.ballast, MANY)).profile();
        String asked = relation + " of " + arguments + " in\n" + program.text;
        assertThat(asSets.toList()).as("a set at a time: %s", asked).containsExactlyInAnyOrderElementsOf(expected);
        Relation moved = program.relations.get(random.nextInt(RandomDatalog.GIVEN));
        Lookup store = request -> data.factsOf(moved).orElseThrow().forEach(row -> request.add(row.toArray()));
        assertThat(answers.over(data.with(program.ballast, MANY).with(moved, store))
                        .toList())
                .as("with %s in a store: %s", moved, asked)
                .containsExactlyInAnyOrderElementsOf(expected);
        Data ballasted = data.with(program.ballast, MANY);
        List<Explanation> explained = Rules.explain(relation.apply(arguments.toArray()))
                .over(ballasted)
                .toList();
        assertThat(explained).as("explained: %s", asked).hasSameSizeAs(expected);
        if (!explained.isEmpty()) {
            Explanation some = explained.get(random.nextInt(explained.size()));
            Object[] row = arguments.stream().map(some.answer()::term).toArray();
            assertThat(Queries.solve(Rules.derives(some.derivation(), relation.apply(row)))
                            .over(data.with(program.ballast, FEW))
                            .exists())
                    .as("%s derives %s", some.derivation(), asked)
                    .isTrue();
        }
        Statistics.collect(!asSets.ruleWork().isEmpty());
        assertThat(answers.over(data.with(program.ballast, FEW)).toList())
                .as("by search: %s", asked)
                .containsExactlyInAnyOrderElementsOf(expected);
    }
}
