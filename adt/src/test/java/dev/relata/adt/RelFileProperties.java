package dev.relata.adt;

import static org.assertj.core.api.Assertions.assertThat;

import dev.relata.core.Answer;
import dev.relata.core.Answers;
import dev.relata.core.Queries;
import dev.relata.core.Rules;
import dev.relata.core.search.Budget;
import dev.relata.core.search.StopReason;
import java.util.List;
import java.util.Random;
import java.util.Set;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

class RelFileProperties {
    /** Rules with many variables that only arithmetic binds have all their combinations tried, which a few queries cannot afford. */
    private static final Budget ENOUGH = Budget.unlimited().steps(100_000);

    @Property(tries = 14, seed = "16", shrinking = ShrinkingMode.OFF, edgeCases = EdgeCasesMode.NONE)
    void answersAreTheNaiveFixedPointInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        RandomRelFile file = new RandomRelFile(random);
        for (int order = 0; order < 2; order++) {
            String text = file.text();
            Theory theory = Theory.parse(text);
            for (int i = 0; i < file.columns.size(); i++) {
                List<RandomRelFile.Kind> columns = file.columns.get(i);
                Set<List<String>> rows = file.derived.get(i);
                String given = columns.get(0).values.get(random.nextInt(3));
                String rest = columns.size() == 1 ? ")" : ", y)";
                check(theory, "r" + i + "(x" + rest, List.copyOf(rows), text);
                check(
                        theory,
                        "r" + i + "(" + given + rest,
                        rows.stream()
                                .filter(row -> row.get(0).equals(given))
                                .map(row -> row.subList(1, row.size()))
                                .toList(),
                        text);
                Statistics.collect(!rows.isEmpty() && rows.size() < Math.pow(3, columns.size()));
            }
        }
        Statistics.coverage(coverage -> coverage.check(true).percentage(share -> share > 15));
        Statistics.label("complete").coverage(coverage -> coverage.check(true).percentage(share -> share > 97));
    }

    private static void check(Theory theory, String query, List<List<String>> expected, String text) {
        Bool condition = theory.query(query);
        for (Answers<Answer> search : List.of(
                Queries.solve(condition),
                Queries.solve(condition).random(text.length()),
                Rules.explain(condition).map(each -> each.answer()))) {
            Answers<List<String>> rows = search.within(ENOUGH)
                    .map(answer -> answer.terms().stream().map(String::valueOf).toList());
            List<List<String>> found = rows.toList();
            boolean isComplete = rows.stopReason() == StopReason.COMPLETE;
            Statistics.label("complete").collect(isComplete);
            assertThat(found)
                    .as("%s in%n%s", query, text)
                    .doesNotHaveDuplicates()
                    .isSubsetOf(expected);
            if (isComplete) {
                assertThat(found).as("%s in%n%s", query, text).hasSameSizeAs(expected);
            }
        }
    }
}
